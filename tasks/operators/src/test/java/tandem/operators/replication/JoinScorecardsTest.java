package tandem.operators.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.tables.Table;

class JoinScorecardsTest {
    @Test
    void verdictsAreCountedByPaperAndAMissingResultDiffers() {
        Scorecard first =
                new Scorecard("A").compare("T1", "x", 1, 1.05, 0.1, "").compare("T1", "y", 1, Double.NaN, 0.1, "");
        Scorecard second = new Scorecard("B").needsData("T2", "z", 3, "tandem run ...");
        Results joined = Operators.run(
                new JoinScorecards(),
                MemoryInputs.empty().with("scorecards", List.of(table(first), table(second))),
                Map.of("size", "paper"));
        assertThat(joined.tables().get("verdicts"))
                .isEqualTo(Table.withHeader("paper", "matches", "differs", "needs-data")
                        .row("A", 1, 1, 0)
                        .row("B", 0, 0, 1)
                        .build());
        assertThat(joined.tables().get("differences").texts("cell")).containsExactly("y");
    }

    private static Table table(Scorecard scorecard) {
        return scorecard.addTo(new Results()).tables().get("scorecard");
    }
}
