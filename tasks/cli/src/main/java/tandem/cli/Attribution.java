package tandem.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import tandem.cli.Estimates.Name;
import tandem.cli.Pipeline.Outcome;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.flow.FlowCheck;
import tandem.numerics.BadInputException;
import tandem.operators.Estimate;
import tandem.store.internal.InputRecord;
import tandem.store.internal.ObjectStore;
import tandem.store.internal.RunRecord;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/**
 * Splits each estimate's move between two runs by cause. Starting from the first run, one change is made at a time;
 * what the single changes leave over is their interaction.
 */
final class Attribution {
    private final Pipeline pipeline;
    private final ObjectStore objects;
    private final Map<String, Map<Name, Double>> moves = new LinkedHashMap<>();
    private final List<String> obstacles = new ArrayList<>();

    Attribution(Pipeline pipeline, ObjectStore objects, RunRecord before, RunRecord after) {
        this.pipeline = pipeline;
        this.objects = objects;
        Request start = Request.of(before);
        // Only today's code can be run, so the first run is repeated with it, and any move there is the code's.
        trial("the first run with the installed code", start).ifPresent(base -> {
            moves.put("code", difference(Estimates.of(before, objects), base));
            singleChanges(start, Request.of(after))
                    .forEach((cause, request) -> trial(cause + " alone", request)
                            .ifPresent(result -> moves.put(cause, difference(base, result))));
        });
    }

    /** A row for each cause that moved each of the estimates. */
    Table table(Map<Name, Estimate> before, Map<Name, Estimate> after) {
        TableBuilder rows = Table.withHeader("estimate", "moved by", "move", "in s.e.");
        difference(before, after).forEach((name, total) -> {
            double error = DiffCommand.scale(
                    Objects.requireNonNull(before.get(name)), Objects.requireNonNull(after.get(name)));
            Map<String, Double> parts = new LinkedHashMap<>();
            moves.forEach((cause, byName) -> parts.put(cause, byName.getOrDefault(name, 0.0)));
            double rest = total
                    - parts.values().stream().mapToDouble(Double::doubleValue).sum();
            parts.put(
                    obstacles.isEmpty() ? "(interaction)" : "(not attributed)",
                    Math.abs(rest) > 1e-9 * Math.abs(total) ? rest : 0);
            parts.forEach((cause, move) -> {
                if (move != 0) {
                    rows.row(name, cause, Estimates.signed(move, 3), Estimates.signed(move / error, 2));
                }
            });
        });
        return rows.build();
    }

    /** Changes that could not be made alone, or that moved nothing. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>(obstacles);
        moves.forEach((cause, byName) -> {
            if (!cause.equals("code") && byName.values().stream().allMatch(move -> move == 0)) {
                remarks.add("By itself, " + cause + " moves no estimate.");
            }
        });
        return remarks;
    }

    private static Map<String, Request> singleChanges(Request from, Request to) {
        Map<String, Request> changes = new LinkedHashMap<>();
        Stream.concat(from.files().stream(), to.files().stream())
                .map(InputRecord::name)
                .distinct()
                .forEach(name -> {
                    if (!hashes(from, name).equals(hashes(to, name))) {
                        List<InputRecord> files = Stream.concat(
                                        from.files().stream()
                                                .filter(file -> !file.name().equals(name)),
                                        to.files().stream()
                                                .filter(file -> file.name().equals(name)))
                                .toList();
                        changes.put("input " + name, new Request(from.study(), from.settings(), files));
                    }
                });
        TreeSet<String> names = new TreeSet<>(from.settings().keySet());
        names.addAll(to.settings().keySet());
        for (String name : names) {
            if (!Objects.equals(from.settings().get(name), to.settings().get(name))) {
                Map<String, String> settings = new TreeMap<>(from.settings());
                settings.compute(name, (_, _) -> to.settings().get(name));
                changes.put("setting " + name, new Request(from.study(), settings, from.files()));
            }
        }
        if (!from.study().recorded().equals(to.study().recorded())) {
            changes.put("the flow", new Request(to.study(), from.settings(), from.files()));
        }
        return changes;
    }

    private static List<List<String>> hashes(Request request, String name) {
        return request.files().stream()
                .filter(file -> file.name().equals(name))
                .map(InputRecord::hashes)
                .toList();
    }

    private Optional<Map<Name, Estimate>> trial(String what, Request request) {
        // A record may come from anywhere.
        Confinement.require(request.study(), "diff --attribute");
        System.err.println("Trying " + what + ".");
        try {
            FlowCheck.options(request.study(), request.resolved());
            Outcome outcome = pipeline.trial(request);
            if (outcome.failures().isEmpty()) {
                return Optional.of(Estimates.of(outcome.run(), objects));
            }
            obstacles.add("Could not run " + what + ": "
                    + outcome.failures().getFirst().message());
        } catch (BadInputException e) {
            obstacles.add("Could not run " + what + ": " + e.getMessage());
        }
        return Optional.empty();
    }

    private static Map<Name, Double> difference(Map<Name, Estimate> from, Map<Name, Estimate> to) {
        Map<Name, Double> moves = new LinkedHashMap<>();
        from.forEach((name, old) -> {
            Estimate current = to.get(name);
            if (current != null && Double.isFinite(current.value() - old.value())) {
                moves.put(name, current.value() - old.value());
            }
        });
        return moves;
    }
}
