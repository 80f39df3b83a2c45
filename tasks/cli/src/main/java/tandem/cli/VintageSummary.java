package tandem.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tandem.cli.Estimates.Name;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
import tandem.figures.Panels;
import tandem.figures.internal.LatexTable;
import tandem.figures.internal.Report;
import tandem.kestra.internal.flow.Study;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord.Status;
import tandem.tables.Table;
import tandem.tables.TableBuilder;
import tandem.tables.io.CsvWriter;

/** The table, figure and report of how estimates evolve over vintages. */
final class VintageSummary {
    private static final int PANELS = 6;
    private static final Estimate ABSENT = Estimate.point("", "", Double.NaN);

    private final String input;
    private final Map<String, RunRecord> runs;
    private final ObjectStore objects;
    private final Map<String, Map<Name, Estimate>> estimates = new LinkedHashMap<>();

    VintageSummary(String input, Map<String, RunRecord> runs, ObjectStore objects) {
        this.input = input;
        this.runs = runs;
        this.objects = objects;
        runs.forEach((label, run) -> {
            if (run.succeeded()) {
                estimates.put(label, Estimates.of(run, objects));
            }
        });
    }

    /** The hash of each file, by its path. */
    Map<String, String> files(List<String> plotted) {
        RunRecord any = runs.values().iterator().next();
        Report report = new Report(
                Study.of(any.flow()).flow().title(),
                "How the estimates evolve over " + runs.size() + " vintages of " + input + ".");
        runs.forEach((label, run) ->
                run.errors().forEach(error -> report.warning("Vintage " + label + " failed. " + error)));
        List<Name> all = estimates.values().stream()
                .flatMap(byName -> byName.keySet().stream())
                .distinct()
                .toList();
        List<Name> moving = all.stream()
                .filter(name -> range(name) > 0)
                .sorted(Comparator.comparingDouble(name -> -rangeInErrors(name)))
                .toList();
        report.finding(moving.size() + " of " + all.size() + " estimates differ between vintages."
                + (moving.isEmpty() || rangeInErrors(moving.getFirst()) == 0
                        ? ""
                        : " In standard errors, " + moving.getFirst() + " ranges the widest: "
                                + Estimates.brief(rangeInErrors(moving.getFirst()), 2) + "."));
        plotted.stream()
                .filter(typed -> all.stream().noneMatch(name -> name.matches(typed)))
                .forEach(typed -> report.warning("No estimate is named " + typed + "."));
        List<Name> drawn = plotted.isEmpty()
                ? (moving.isEmpty() ? all : moving).stream().limit(PANELS).toList()
                : all.stream()
                        .filter(name -> plotted.stream().anyMatch(name::matches))
                        .toList();
        Map<String, String> files = new TreeMap<>();
        report.section("Estimates");
        if (!drawn.isEmpty()) {
            Map<String, byte[]> renderings = figure(drawn).render();
            renderings.forEach((extension, bytes) -> files.put("figures/vintages." + extension, objects.put(bytes)));
            report.figure(
                    "vintages",
                    "Estimates and their intervals, by vintage.",
                    Objects.requireNonNull(renderings.get("svg")));
        }
        table(report, files, "moves", "The estimates that differ between vintages.", wide(moving));
        table(report, files, "vintages", "Every estimate in every vintage.", tall());
        report.section("Runs");
        report.paragraph("Each vintage's own report is in the folder of its name.");
        report.details("Vintages", runTable());
        files.put(Exhibits.REPORT, Exhibits.put(objects, report.html()));
        return files;
    }

    private void table(Report report, Map<String, String> files, String name, String caption, Table table) {
        files.put("tables/" + name + ".csv", objects.put(out -> CsvWriter.write(table, out)));
        files.put("tables/" + name + ".tex", Exhibits.put(objects, LatexTable.render(caption, table)));
        report.table(name, caption, table);
    }

    private Panels figure(List<Name> names) {
        Panels panels = Panels.inColumns(Math.min(2, names.size()));
        for (Name name : names) {
            panels = panels.add(
                    name.spec().isEmpty() ? name.parameter() : name.parameter() + " (" + name.spec() + ")",
                    CategoryChart.of(List.copyOf(estimates.keySet()), Axis.linear("Estimate"))
                            .estimates(
                                    "",
                                    path(name, Estimate::value),
                                    path(name, Estimate::lower),
                                    path(name, Estimate::upper))
                            .horizontal());
        }
        return panels;
    }

    private Table wide(List<Name> names) {
        List<String> labels = List.copyOf(estimates.keySet());
        Table table = Table.empty()
                .with("estimate", names.stream().map(Name::toString).toList());
        for (int i : IntStream.range(0, labels.size()).toArray()) {
            table = table.with(
                    labels.get(i),
                    names.stream()
                            .mapToDouble(name -> path(name, Estimate::value)[i])
                            .toArray());
        }
        return table;
    }

    private Table tall() {
        TableBuilder rows =
                Table.withHeader("vintage", "task", "spec", "parameter", "estimate", "std_error", "lower", "upper");
        estimates.forEach((label, byName) -> byName.forEach((name, e) -> rows.row(
                label,
                name.task(),
                name.spec(),
                name.parameter(),
                e.value(),
                e.standardError(),
                e.lower(),
                e.upper())));
        return rows.build();
    }

    private Table runTable() {
        TableBuilder rows = Table.withHeader("vintage", "status", "tasks run", "tasks cached", "sha256");
        runs.forEach((label, run) -> rows.row(
                label,
                run.status(),
                run.count(Status.RAN),
                run.count(Status.CACHED),
                run.input(input).map(InputRecord::sha256).orElse("")));
        return rows.build();
    }

    private double[] path(Name name, ToDoubleFunction<Estimate> part) {
        return estimates.values().stream()
                .mapToDouble(byName -> part.applyAsDouble(byName.getOrDefault(name, ABSENT)))
                .toArray();
    }

    private double range(Name name) {
        double[] values = Samples.present(path(name, Estimate::value));
        return values.length == 0 ? 0 : Samples.quantile(values, 1) - Samples.quantile(values, 0);
    }

    private double rangeInErrors(Name name) {
        double error = Samples.mean(Samples.present(path(name, Estimate::standardError)));
        return error > 0 ? range(name) / error : 0;
    }
}
