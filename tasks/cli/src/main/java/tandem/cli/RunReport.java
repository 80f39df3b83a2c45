package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.figures.internal.Report;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;
import tandem.operators.Results.Kind;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Lays out a run's report. It holds no time, path or machine detail, so equal runs give equal bytes. */
final class RunReport {
    private RunReport() {}

    static String html(RunRecord run, ObjectStore objects) {
        Study study = Study.of(run.flow());
        Report report = new Report(study.flow().title(), study.flow().description());
        run.errors().forEach(error -> report.warning("This run failed, and its results are incomplete. " + error));
        List<Exhibit> exhibits = Exhibit.of(run.tasks(), objects);
        List<Exhibit> own = exhibits.stream().filter(e -> e.caller().isEmpty()).toList();
        sentences(report, "", own);
        section(report, "Results", own.stream().filter(e -> !isAttrition(e)).toList(), objects);
        section(report, "Sample", own.stream().filter(RunReport::isAttrition).toList(), objects);
        for (String caller : exhibits.stream()
                .map(Exhibit::caller)
                .filter(c -> !c.isEmpty())
                .distinct()
                .toList()) {
            List<Exhibit> theirs =
                    exhibits.stream().filter(e -> e.caller().equals(caller)).toList();
            String title = subflowTitle(study, TaskRecord.declaredId(caller));
            sentences(report, title, theirs);
            section(report, title, theirs, objects);
        }
        provenance(report, run, objects);
        return report.html();
    }

    private static void sentences(Report report, String heading, List<Exhibit> exhibits) {
        for (Exhibit exhibit : exhibits) {
            if (exhibit.kind() == Kind.FINDING) {
                report.finding(heading, exhibit.note().text());
            } else if (exhibit.kind() == Kind.WARNING) {
                report.warning(heading, exhibit.note().text());
            }
        }
    }

    private static void section(Report report, String heading, List<Exhibit> exhibits, ObjectStore objects) {
        if (exhibits.stream().anyMatch(exhibit -> !exhibit.sources().isEmpty())) {
            report.section(heading);
        }
        List<Exhibit> named = new ArrayList<>();
        for (Exhibit exhibit : exhibits) {
            String caption = exhibit.note().text();
            String svg = exhibit.hash("figures/" + exhibit.note().name() + ".svg");
            if (exhibit.kind() == Kind.TABLE) {
                report.table(
                        exhibit.name(),
                        caption,
                        objects.table(exhibit.hash(exhibit.note().name())));
            } else if (exhibit.kind() == Kind.FIGURE && !svg.isEmpty()) {
                report.figure(exhibit.name(), caption, objects.bytes(svg));
            } else if (!exhibit.sources().isEmpty()) {
                named.add(exhibit);
            }
        }
        // Row-level tables are named, never shown.
        named.forEach(exhibit -> report.file(
                String.join(", ", exhibit.sources().keySet()), exhibit.note().text()));
    }

    private static void provenance(Report report, RunRecord run, ObjectStore objects) {
        report.section("Provenance");
        report.paragraph("Made by Tandem " + Installation.version() + " from the flow "
                + run.flow().id()
                + (run.flow().version().isEmpty()
                        ? ""
                        : ", version " + run.flow().version())
                + ". The file run.json beside this report is the full record.");
        TableBuilder inputs = Table.withHeader("input", "file", "sha256");
        for (InputRecord input : run.inputs()) {
            inputs.row(input.name(), input.restricted() ? "(restricted)" : input.file(), input.sha256());
            new TreeMap<>(input.companions()).forEach((path, hash) -> inputs.row(input.name(), path, hash));
        }
        TableBuilder settings = Table.withHeader("setting", "value");
        new TreeMap<>(run.settings()).forEach(settings::row);
        TableBuilder tasks = Table.withHeader("task", "operator", "status", "reason");
        TableBuilder options = Table.withHeader("task", "options");
        for (TaskRecord task : run.tasks()) {
            tasks.row(task.id(), task.operator(), task.status(), task.reason());
            if (!task.options().isEmpty()) {
                options.row(task.id(), options(task.options()));
            }
        }
        details(report, "Input files", inputs.build());
        details(report, "Settings", settings.build());
        details(report, "Tasks, and why each ran", tasks.build());
        details(report, "Options of each task", options.build());
        details(report, "All estimates", Exhibits.estimates(run.tasks(), objects));
        report.code("The flow", run.flow().text());
    }

    /** Options that have a value, as {@code name=value} in name order. */
    static String options(Map<String, String> options) {
        return new TreeMap<>(options)
                .entrySet().stream()
                        .filter(option -> !option.getValue().isEmpty())
                        .map(Object::toString)
                        .collect(Collectors.joining("; "));
    }

    private static void details(Report report, String summary, Table table) {
        if (table.rowCount() > 0) {
            report.details(summary, table);
        }
    }

    private static boolean isAttrition(Exhibit exhibit) {
        return exhibit.name().contains("attrition");
    }

    private static String subflowTitle(Study study, String caller) {
        return study.steps().stream()
                .filter(step -> step.id().startsWith(caller + "/"))
                .map(Study.Step::flow)
                .map(FlowFile::title)
                .findFirst()
                .orElse(caller);
    }
}
