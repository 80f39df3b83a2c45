package tandem.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;
import tandem.store.internal.Bundle;
import tandem.store.internal.InputRecord;
import tandem.store.internal.Json;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;

/** Describes a bundle as an RO-Crate 1.1: its files, and the run as an action from inputs to results. */
final class RoCrate {
    static final String FILE = "ro-crate-metadata.json";
    private static final String SPECIFICATION = "https://w3id.org/ro/crate/1.1";
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "csv", "text/csv",
            "html", "text/html",
            "json", "application/json",
            "md", "text/markdown",
            "pdf", "application/pdf",
            "png", "image/png",
            "svg", "image/svg+xml",
            "tex", "application/x-tex",
            "txt", "text/plain",
            "yaml", "application/yaml");

    private RoCrate() {}

    static byte[] describe(RunRecord run, Map<String, String> files, String licence, ObjectStore objects) {
        FlowFile flow = Study.of(run.flow()).flow();
        String flowPath = Bundle.flowPath(flow.id());
        List<Map<String, Object>> graph = new ArrayList<>();
        graph.add(entity(FILE, "CreativeWork", Map.of("conformsTo", link(SPECIFICATION), "about", link("./"))));
        graph.add(entity(
                "./",
                "Dataset",
                Map.of(
                        "name", flow.title(),
                        "description", flow.description().isEmpty() ? flow.title() : flow.description(),
                        "datePublished", run.started(),
                        "license", licence,
                        "mainEntity", link(flowPath),
                        "mentions", link("#run"),
                        "hasPart", links(files.keySet().stream()))));
        files.forEach((path, hash) -> {
            Map<String, Object> file = entity(
                    path,
                    "File",
                    Map.of(
                            "name", path.substring(path.lastIndexOf('/') + 1),
                            "encodingFormat",
                                    MEDIA_TYPES.getOrDefault(
                                            path.replaceFirst(".*\\.", ""), "application/octet-stream"),
                            "contentSize",
                                    Long.toString(
                                            objects.verified(hash).toFile().length()),
                            "identifier", "sha256:" + hash));
            if (path.equals(flowPath)) {
                file.put("@type", List.of("File", "SoftwareSourceCode", "ComputationalWorkflow"));
                file.put("version", run.flow().version());
                file.put("programmingLanguage", link("#kestra"));
            }
            graph.add(file);
        });
        List<String> secret = run.inputs().stream()
                .filter(InputRecord::restricted)
                .flatMap(input -> input.hashes().stream())
                .distinct()
                .toList();
        secret.forEach(hash -> graph.add(entity(
                "#restricted-" + hash,
                "CreativeWork",
                Map.of(
                        "name",
                        "A restricted input",
                        "identifier",
                        "sha256:" + hash,
                        "conditionsOfAccess",
                        "Restricted"))));
        graph.add(entity(
                "#kestra",
                "ComputerLanguage",
                Map.of("name", "Kestra flow", "url", link("https://kestra.io/"), "version", "1.3")));
        graph.add(entity(
                "#tandem",
                "SoftwareApplication",
                Map.of("name", "Tandem", "version", run.environment().getOrDefault("tandem", ""))));
        Instant end = Instant.parse(run.started()).plus(Duration.ofSeconds(Math.round(run.seconds())));
        graph.add(entity(
                "#run",
                "CreateAction",
                Map.of(
                        "name", "Run " + run.id(),
                        "startTime", run.started(),
                        "endTime", end.toString(),
                        "instrument", links(Stream.of(flowPath, "#tandem")),
                        "object",
                                links(Stream.concat(
                                        under("inputs/", files), secret.stream().map(hash -> "#restricted-" + hash))),
                        "result", links(under(Bundle.RESULTS, files)))));
        return Json.indented(Map.of("@context", SPECIFICATION + "/context", "@graph", graph));
    }

    private static Stream<String> under(String folder, Map<String, String> files) {
        return files.keySet().stream().filter(path -> path.startsWith(folder));
    }

    private static Map<String, Object> entity(String id, String type, Map<String, Object> properties) {
        Map<String, Object> entity = new TreeMap<>(properties);
        entity.put("@id", id);
        entity.put("@type", type);
        return entity;
    }

    private static Map<String, String> link(String id) {
        return Map.of("@id", id);
    }

    private static List<Map<String, String>> links(Stream<String> ids) {
        return ids.map(RoCrate::link).toList();
    }
}
