package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.cli.Revisions.Vintage;
import tandem.tables.Table;

class RevisionsTest {
    @Test
    void aRebasedSeriesUnderANewNameIsARenaming() {
        Table before = Table.withHeader("GDPC96", "OLD", "RATE")
                .row(100, 1, 5)
                .row(103, 2, 6)
                .row(102, 9, 7)
                .row(108, 3, Double.NaN)
                .build();
        Table after = Table.withHeader("RATE", "GDPC1", "NEW")
                .row(5, 200, 4)
                .row(6.5, 206, 4)
                .row(7, 204, 4)
                .row(8, 216, 4)
                .row(9, 220, 4)
                .build();
        assertThat(Revisions.between(
                        new Vintage(before, List.of("2001", "2002", "2003", "2004"), List.of()),
                        new Vintage(after, List.of("2001", "2002", "2003", "2004", "2005"), List.of())))
                .containsExactly(
                        "1 period added: 2005",
                        "1 series renamed, to judge by names and values: GDPC96 to GDPC1",
                        "1 series added: NEW",
                        "1 series dropped: OLD",
                        "5 cells revised in 2 series: GDPC1 (4), RATE (1)",
                        "1 cell that was missing filled in");
    }

    @Test
    void aPanelIsMatchedByUnitAndPeriodNotByRow() {
        Vintage before =
                new Vintage(Table.empty().with("y", new double[] {1, 2}), List.of("2001", "2001"), List.of("a", "b"));
        Vintage after = new Vintage(
                Table.empty().with("y", new double[] {2, 7, 1}),
                List.of("2001", "2001", "2001"),
                List.of("b", "c", "a"));
        assertThat(Revisions.between(before, after)).containsExactly("1 row added");
    }
}
