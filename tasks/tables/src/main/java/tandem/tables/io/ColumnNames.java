package tandem.tables.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A file's column names, made distinct, and found again whatever their case and stray spaces. */
final class ColumnNames {
    private static final List<String> DATES = List.of(
            "sasdate", "observation_date", "date", "time", "period", "time_period", "qdate", "mdate", "yq", "ym");
    private static final List<String> QUARTERS = List.of("quarter", "qtr", "q");
    private static final List<String> MONTHS = List.of("month", "mon", "mo", "m");

    private final List<String> names = new ArrayList<>();
    private final Map<String, List<Integer>> byKey = new HashMap<>();
    private final Map<String, Integer> exact = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();

    /** A name that comes again gets a number: x, x_2. */
    ColumnNames(List<String> inFile) {
        Set<String> taken = new HashSet<>(inFile);
        Map<String, Integer> copies = new HashMap<>();
        for (String original : inFile) {
            String name = original;
            if (exact.containsKey(original)) {
                repeated.add(original);
                do {
                    name = original + "_" + (copies.merge(original, 1, Integer::sum) + 1);
                } while (!taken.add(name));
            }
            exact.put(name, names.size());
            byKey.computeIfAbsent(Cells.key(name), _ -> new ArrayList<>()).add(names.size());
            names.add(name);
        }
    }

    List<String> all() {
        return List.copyOf(names);
    }

    String get(int column) {
        return names.get(column);
    }

    /** The position of the column with just that name, or else of the only one that differs in case and spaces. */
    Optional<Integer> find(String wanted) {
        if (exact.containsKey(wanted)) {
            return Optional.of(exact.get(wanted));
        }
        List<Integer> alike = byKey.getOrDefault(Cells.key(wanted), List.of());
        if (alike.size() > 1) {
            throw new FileException("has the columns " + names.get(alike.get(0)) + " and " + names.get(alike.get(1))
                    + ", and \"" + wanted + "\" could be either. Spell it as the file does.");
        }
        return alike.stream().findFirst();
    }

    boolean isRepeated(int column) {
        return repeated.contains(names.get(column));
    }

    /** The column, or "year,quarter" pair, that is named as times usually are. */
    Optional<String> time() {
        Optional<String> year = first(List.of("year", "yr"));
        Optional<String> part = first(List.of("month")).or(() -> first(List.of("quarter", "qtr")));
        Optional<String> pair = year.flatMap(y -> part.map(p -> y + "," + p));
        return first(DATES).or(() -> pair).or(() -> year).or(() -> part);
    }

    private Optional<String> first(List<String> candidates) {
        return candidates.stream()
                .flatMap(name -> byKey.getOrDefault(name, List.of()).stream())
                .findFirst()
                .map(names::get);
    }

    static boolean suggestsMonths(String name) {
        String key = Cells.key(name);
        return MONTHS.contains(key) || key.contains("month");
    }

    static boolean suggestsQuarters(String name) {
        String key = Cells.key(name);
        return QUARTERS.contains(key) || key.contains("quart") || key.contains("qtr");
    }
}
