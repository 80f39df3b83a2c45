package tandem.operators.replication;

import java.util.List;
import java.util.stream.Stream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Scorecard.Size;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** One scorecard from several, with its counts by paper and by exhibit. */
final class JoinScorecards implements Operator<JoinScorecards.Choices> {
    record Choices(
            @Option(value = "The size at which the replications ran.", orElse = "quick")
            Size size) {}

    @Override
    public Signature<Choices> signature() {
        return Signature.of("join-scorecards", "Joins scorecards and counts their verdicts.", Choices.class)
                .manyInput("scorecards", "The scorecard of each replication.")
                .output("scorecard", "Every cell of every paper.");
    }

    @Override
    public Results run(Inputs inputs, Choices options) {
        Table all = Table.stack(inputs.tables("scorecards"));
        TableBuilder papers = Table.withHeader("paper", "matches", "differs", "needs-data");
        TableBuilder exhibits = Table.withHeader("paper", "exhibit", "matches", "differs", "needs-data");
        for (String paper : distinct(all, "paper")) {
            Table own = all.where("paper", paper);
            papers.row(counts(own, paper));
            distinct(own, "exhibit")
                    .forEach(exhibit -> exhibits.row(counts(own.where("exhibit", exhibit), paper, exhibit)));
        }
        Results results = new Results()
                .finding(
                        "Over all papers, %d cells match, %d differ, and %d need data that Tandem cannot ship.",
                        counts(all));
        if (options.size() == Size.QUICK) {
            results.warning(
                    "This is the quick size: it simulates less than the papers did, and its tolerances are widened"
                            + " by its own simulation error. Run with --set size=paper for the full comparison.");
        }
        return results.exhibit("verdicts", "Cells by paper.", papers.build())
                .exhibit("verdicts_by_exhibit", "Cells by exhibit.", exhibits.build())
                .exhibit("differences", "The cells that differ.", all.where("verdict", "differs"))
                .exhibit("scorecard", "Every cell of every paper.", all);
    }

    private static List<String> distinct(Table table, String column) {
        return table.texts(column).stream().distinct().toList();
    }

    private static Object[] counts(Table cells, String... labels) {
        return Stream.concat(
                        Stream.of(labels),
                        Stream.of("matches", "differs", "needs-data")
                                .map(verdict -> cells.where("verdict", verdict).rowCount()))
                .toArray();
    }
}
