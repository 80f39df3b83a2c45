package tandem.operators.replication;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators of the flow {@code replicate}. */
public final class ReplicationOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new JoinScorecards());
    }
}
