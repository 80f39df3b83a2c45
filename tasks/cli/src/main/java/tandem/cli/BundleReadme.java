package tandem.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;
import tandem.store.internal.Bundle;
import tandem.store.internal.InputRecord;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/**
 * A bundle's README, with the sections of the Social Science Data Editors' template.
 *
 * @param sources where each input comes from and how to get it, in the author's words
 * @param seconds the time that all tasks took when they were computed, or NaN if no record says
 * @param withImage whether the bundle holds the task image
 */
record BundleReadme(
        Publication publication, Map<String, String> sources, String licence, double seconds, boolean withImage) {

    String text() {
        RunRecord run = publication.run();
        FlowFile flow = Study.of(run.flow()).flow();
        return "# Replication package: " + Markdown.text(flow.title()) + "\n\n## Overview\n\n"
                + Markdown.text(flow.description()) + "\n\n"
                + "The package holds run " + run.id() + " of the Tandem flow " + Markdown.code(flow.id()) + ", version "
                + Markdown.text(run.flow().version())
                + ". One command recomputes every exhibit from the raw inputs. The"
                + " file `DIGEST` holds the hash that identifies the package.\n\n"
                + availability(run) + datasets(run) + requirements(run) + programs(run) + instructions(run)
                + exhibits();
    }

    private String availability(RunRecord run) {
        long restricted = run.inputs().stream().filter(InputRecord::restricted).count();
        StringBuilder text = new StringBuilder("## Data availability and provenance statements\n\n");
        if (run.inputs().isEmpty()) {
            text.append("No external data are used: all data are simulated by the code.\n\n");
        } else if (restricted == 0) {
            text.append("All data are included in this package.\n\n");
        } else {
            text.append(
                    "Some data cannot be made publicly available. A restricted file appears by its hash alone, and no"
                            + " row-level table derived from it is included.\n\n");
        }
        for (InputRecord input : run.inputs()) {
            text.append("- ").append(Markdown.code(input.name())).append(input.restricted() ? " (restricted): " : ": ");
            text.append(Markdown.text(sources.getOrDefault(input.name(), "The author has not stated its source.")))
                    .append('\n');
        }
        return text + "\nLicence: " + Markdown.text(licence) + "\n\n";
    }

    private String datasets(RunRecord run) {
        TableBuilder rows = Table.withHeader("Input", "Data file", "Provided", "SHA-256");
        for (InputRecord input : run.inputs()) {
            for (String hash : input.hashes()) {
                String path =
                        input.restricted() ? "" : publication.index().inputs().getOrDefault(hash, "");
                rows.row(input.name(), path, path.isEmpty() ? "No" : "Yes", hash);
            }
        }
        return "## Dataset list\n\n" + Markdown.table(rows.build()) + "\n";
    }

    private String requirements(RunRecord run) {
        Map<String, String> environment = run.environment();
        Map<String, String> seeds = run.tasks().stream()
                .filter(task -> task.options().containsKey("seed"))
                .collect(Collectors.groupingBy(
                        task -> task.options().getOrDefault("seed", ""),
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.mapping(
                                        task -> Markdown.code(TaskRecord.declaredId(task.id())), Collectors.toList()),
                                ids -> ids.stream().distinct().collect(Collectors.joining(", ")))));
        StringBuilder text = new StringBuilder("## Computational requirements\n\n### Software requirements\n\n");
        text.append("Tandem " + environment.get("tandem") + " on Java 25 or later (this run: " + environment.get("java")
                + ", "
                + environment.get("os")
                + "). `environment/code` lists the classes and libraries behind each operator, with"
                + " their hashes.\n\n### Controlled randomness\n\n");
        seeds.forEach((seed, tasks) ->
                text.append("- Seed ").append(seed).append(": ").append(tasks).append(".\n"));
        text.append(
                seeds.isEmpty()
                        ? "No random numbers are drawn.\n"
                        : "\nResults do not depend on the number of threads.\n");
        text.append("\n### Memory, run time and storage requirements\n\n");
        text.append(
                Double.isNaN(seconds)
                        ? "Some tasks came from a cache, and the time that they took is no longer on record."
                        : "Computing all tasks took " + Terminal.duration(seconds) + ", summed over tasks.");
        return text + " The run had " + environment.get("threads") + " threads and a heap of at most "
                + environment.get("heap_mb")
                + " MB. Verification needs room for a copy of the inputs and for intermediate tables.\n\n";
    }

    private static String programs(RunRecord run) {
        TableBuilder rows = Table.withHeader("Setting", "Value");
        new TreeMap<>(run.settings()).forEach(rows::row);
        return "## Description of programs\n\n"
                + Markdown.code(Bundle.flowPath(run.flow().id())) + " is the whole study."
                + " `results/run.json` records each task's options, inputs and outputs. "
                + (run.settings().isEmpty()
                        ? "No setting was changed.\n\n"
                        : "These settings were given:\n\n" + Markdown.table(rows.build()) + "\n");
    }

    private String instructions(RunRecord run) {
        String restricted = run.inputs().stream()
                .filter(InputRecord::restricted)
                .map(input -> " --set " + input.name() + "=PATH")
                .collect(Collectors.joining());
        return "## Instructions to replicators\n\nInstall Tandem"
                + (restricted.isEmpty() ? "" : ", obtain the restricted files,")
                + " and run in this folder:\n\n    tandem verify ." + restricted
                + "\n\nIt checks every hash, recomputes all"
                + " results with no cache, and says of each exhibit whether it is identical, within tolerance or different."
                + " To check the hashes alone: `sha256sum -c SHA256SUMS`.\n\n"
                + (withImage
                        ? "To recompute with the author's own code and Java, add `--runner container`: Podman or Docker then runs each task in `"
                                + Bundle.IMAGE + "`.\n\n"
                        : "");
    }

    private String exhibits() {
        TableBuilder rows = Table.withHeader("Exhibit", "Task", "Output files", "Shows");
        rows.row(
                "estimates",
                "",
                Bundle.RESULTS + Exhibits.ESTIMATES + ", " + Bundle.RESULTS + Exhibits.MACROS,
                "Every estimate.");
        for (Exhibit exhibit : publication.exhibits()) {
            List<String> paths = exhibit.sources().keySet().stream()
                    .map(path -> publication.index().withheld().contains(path) ? "withheld" : Bundle.RESULTS + path)
                    .distinct()
                    .toList();
            if (!paths.isEmpty()) {
                rows.row(
                        exhibit.name(),
                        exhibit.task().id(),
                        String.join(", ", paths),
                        exhibit.note().text());
            }
        }
        return "## List of tables and figures\n\n" + Markdown.table(rows.build());
    }
}
