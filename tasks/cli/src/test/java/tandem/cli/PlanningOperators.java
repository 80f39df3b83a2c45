package tandem.cli;

import java.util.List;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.tables.Table;

/** A toy operator whose data decide how many tasks follow it. */
public final class PlanningOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new Plan());
    }

    static final class Plan implements Operator<NoOptions> {
        @Override
        public Signature<NoOptions> signature() {
            return Signature.of("toy-plan", "One table for each row.", NoOptions.class)
                    .input("clean", "From toy-clean.")
                    .output("row_*", "One row.");
        }

        @Override
        public Results run(Inputs inputs, NoOptions options) {
            double[] x = inputs.table("clean").numbers("x");
            Results results = new Results();
            for (int row = 0; row < x.length; row++) {
                results.table("row_" + row, Table.empty().with("x", new double[] {x[row]}))
                        .item("row_" + row);
            }
            return results;
        }
    }
}
