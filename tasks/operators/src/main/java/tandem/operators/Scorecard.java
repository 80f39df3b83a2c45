package tandem.operators;

import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Our numbers beside a paper's, cell by cell: the rows of {@code tables/scorecard.csv}. */
public final class Scorecard {
    private final String paper;
    private final TableBuilder rows =
            Table.withHeader("paper", "exhibit", "cell", "published", "ours", "tolerance", "verdict", "note");

    /** How much a replication simulates. */
    public enum Size {
        QUICK,
        PAPER
    }

    public Scorecard(String paper) {
        this.paper = paper;
    }

    /** A cell that matches if ours is within the tolerance of the published value. */
    public Scorecard compare(
            String exhibit, String cell, double published, double ours, double tolerance, String note) {
        String verdict = Math.abs(ours - published) <= tolerance ? "matches" : "differs";
        rows.row(paper, exhibit, cell, published, ours, tolerance, verdict, note);
        return this;
    }

    /** A cell that takes data we cannot ship; the note gives the command that makes it from such data. */
    public Scorecard needsData(String exhibit, String cell, double published, String note) {
        rows.row(paper, exhibit, cell, published, Double.NaN, Double.NaN, "needs-data", note);
        return this;
    }

    /** Adds the exhibit {@code scorecard} and a finding with its counts. */
    public Results addTo(Results results) {
        Table table = rows.build();
        return results.finding(
                        "%s: %d cells match, %d differ, and %d need data that Tandem cannot ship.",
                        paper,
                        table.where("verdict", "matches").rowCount(),
                        table.where("verdict", "differs").rowCount(),
                        table.where("verdict", "needs-data").rowCount())
                .exhibit("scorecard", "Scorecard for " + paper + ": each published cell beside ours.", table);
    }
}
