package tandem.operators;

import java.util.List;

/** A group of operators, listed in {@code META-INF/services/tandem.operators.OperatorProvider}. */
public interface OperatorProvider {
    List<Operator<?>> operators();
}
