package tandem.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tandem.kestra.internal.task.Reasons;
import tandem.numerics.Samples;
import tandem.tables.Column;
import tandem.tables.Names;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** How two vintages of a table differ: periods and rows, series added, dropped or renamed, and cells revised. */
final class Revisions {
    /** Changes of a rebased or revised series still move with the old one's this closely. */
    private static final double SAME_SERIES = 0.9;

    private final Table before;
    private final Table after;
    private final int[] sharedBefore;
    private final int[] sharedAfter;
    private final List<String> lines = new ArrayList<>();

    /**
     * A table without its key columns, and their values as text.
     *
     * @param periods each row's period, or nothing if the table has no time
     * @param units each row's unit, or nothing if it is not a panel
     */
    record Vintage(Table values, List<String> periods, List<String> units) {
        /** What identifies each row. Rows with the same unit and period are told apart by their order. */
        List<String> keys() {
            Map<String, Integer> seen = new HashMap<>();
            return IntStream.range(0, Math.max(values.rowCount(), periods.size()))
                    .mapToObj(row -> (units.isEmpty() ? "" : units.get(row)) + "\0"
                            + (periods.isEmpty() ? "" : periods.get(row)))
                    .map(key -> key + "\0" + seen.merge(key, 1, Integer::sum))
                    .toList();
        }
    }

    private Revisions(Vintage old, Vintage current) {
        before = old.values();
        after = current.values();
        List<String> oldKeys = old.keys();
        List<String> newKeys = current.keys();
        Map<String, Integer> positions = new HashMap<>();
        IntStream.range(0, newKeys.size()).forEach(row -> positions.put(newKeys.get(row), row));
        sharedBefore = IntStream.range(0, oldKeys.size())
                .filter(row -> positions.containsKey(oldKeys.get(row)))
                .toArray();
        sharedAfter = IntStream.of(sharedBefore)
                .map(row -> positions.getOrDefault(oldKeys.get(row), 0))
                .toArray();
        periods("added", current.periods(), old.periods());
        periods("dropped", old.periods(), current.periods());
        if (!old.units().isEmpty() || old.periods().isEmpty()) {
            count(newKeys.size() - sharedAfter.length, "rows added", "");
            count(oldKeys.size() - sharedBefore.length, "rows dropped", "");
        }
        cells(series());
    }

    /** One sentence for each kind of difference. */
    static List<String> between(Vintage old, Vintage current) {
        List<String> lines = new Revisions(old, current).lines;
        return lines.isEmpty() ? List.of("the same cells; only the layout of the file differs") : lines;
    }

    private void periods(String verb, List<String> here, List<String> there) {
        Set<String> known = new HashSet<>(there);
        List<String> only = here.stream()
                .filter(period -> !known.contains(period))
                .distinct()
                .sorted()
                .toList();
        count(
                only.size(),
                "periods " + verb,
                only.size() > 2 ? only.getFirst() + " to " + only.getLast() : String.join(", ", only));
    }

    /** Reports the series that came and went, and gives the new name of each that stayed. */
    private Map<String, String> series() {
        Map<String, String> pairs = new LinkedHashMap<>();
        before.names().stream().filter(after::has).forEach(name -> pairs.put(name, name));
        List<String> added = new ArrayList<>(
                after.names().stream().filter(name -> !before.has(name)).toList());
        List<String> dropped = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (String name :
                before.names().stream().filter(name -> !after.has(name)).toList()) {
            successor(name, added)
                    .ifPresentOrElse(
                            successor -> {
                                added.remove(successor);
                                pairs.put(name, successor);
                                renamed.add(name + " to " + successor);
                            },
                            () -> dropped.add(name));
        }
        count(renamed.size(), "series renamed, to judge by names and values", String.join(", ", renamed));
        count(added.size(), "series added", String.join(", ", added));
        count(dropped.size(), "series dropped", String.join(", ", dropped));
        return pairs;
    }

    private Optional<String> successor(String name, List<String> candidates) {
        return candidates.stream()
                .filter(other ->
                        sharedBefore.length > 0 && changedCells(name, other)[0] + changedCells(name, other)[1] == 0)
                .findFirst()
                .or(() -> Names.nearest(name, candidates).stream()
                        .filter(other -> comovement(name, other) > SAME_SERIES)
                        .max(Comparator.comparingDouble(other -> comovement(name, other))));
    }

    private double comovement(String oldName, String newName) {
        if (!(before.column(oldName) instanceof NumberColumn(double[] x)
                && after.column(newName) instanceof NumberColumn(double[] y))) {
            return 0;
        }
        List<double[]> changes = IntStream.range(1, sharedBefore.length)
                .mapToObj(i -> new double[] {
                    x[sharedBefore[i]] - x[sharedBefore[i - 1]], y[sharedAfter[i]] - y[sharedAfter[i - 1]]
                })
                .filter(change -> !Double.isNaN(change[0] + change[1]))
                .toList();
        return Samples.correlation(
                changes.stream().mapToDouble(change -> change[0]).toArray(),
                changes.stream().mapToDouble(change -> change[1]).toArray());
    }

    private void cells(Map<String, String> pairs) {
        Map<String, Integer> revised = new LinkedHashMap<>();
        int filled = 0;
        for (Map.Entry<String, String> pair : pairs.entrySet()) {
            int[] counts = changedCells(pair.getKey(), pair.getValue());
            if (counts[0] > 0) {
                revised.put(pair.getValue(), counts[0]);
            }
            filled += counts[1];
        }
        List<String> most = revised.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .toList();
        count(
                revised.values().stream().mapToInt(Integer::intValue).sum(),
                "cells revised in " + revised.size() + " series",
                Reasons.some(most));
        count(filled, "cells that were missing filled in", "");
    }

    /** How many cells were revised, and how many filled in. */
    private int[] changedCells(String oldName, String newName) {
        Column old = before.column(oldName);
        Column current = after.column(newName);
        int[] counts = new int[2];
        for (int i = 0; i < sharedBefore.length; i++) {
            boolean same = old instanceof NumberColumn(double[] x) && current instanceof NumberColumn(double[] y)
                    ? Double.compare(x[sharedBefore[i]] + 0.0, y[sharedAfter[i]] + 0.0) == 0
                    : old.text(sharedBefore[i]).equals(current.text(sharedAfter[i]));
            if (!same) {
                counts[old.isMissing(sharedBefore[i]) ? 1 : 0]++;
            }
        }
        return counts;
    }

    private void count(int count, String what, String which) {
        if (count > 0) {
            String noun =
                    count == 1 ? what.replaceFirst("^(period|row|cell)s", "$1").replace("that were", "that was") : what;
            lines.add(count + " " + noun + (which.isEmpty() ? "" : ": " + which));
        }
    }
}
