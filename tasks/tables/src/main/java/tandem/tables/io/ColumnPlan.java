package tandem.tables.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.tables.Column;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TextColumn;
import tandem.tables.Times;

/** One reading of some columns: a sink for each request, a scan, and the table made of what the sinks hold. */
final class ColumnPlan {
    private final TableReader reader;
    private final MemoryBudget budget = new MemoryBudget();
    private final SortedMap<Integer, CellSink> sinks = new TreeMap<>();
    private final Map<String, Supplier<Column>> results = new LinkedHashMap<>();
    private final Map<String, Meaning> meanings = new HashMap<>();
    private final List<Undecided> undecided = new ArrayList<>();

    private record Meaning(ColumnRequest.Kind kind, List<Integer> columns) {}

    private record Undecided(int column, AutomaticSink sink) {}

    ColumnPlan(TableReader reader) {
        this.reader = reader;
    }

    void add(ColumnRequest request, List<Integer> columns) {
        Meaning meaning = new Meaning(request.kind(), columns);
        Meaning earlier = meanings.putIfAbsent(request.resultName(), meaning);
        if (earlier != null) {
            if (!earlier.equals(meaning)) {
                throw new BadInputException("Column \"" + request.resultName() + "\" of " + reader.fileName()
                        + " is asked for in two roles. Check the options that name columns.");
            }
            return;
        }
        int column = columns.getFirst();
        budget.spend(2048);
        results.put(
                request.resultName(),
                switch (request.kind()) {
                    case NUMBER -> attach(column, new NumberSink(reader.rules(column, false), budget))::numbers;
                    case IDENTIFIER -> text(column)::identifiers;
                    case TIME -> columns.size() == 1 ? time(column) : time(column, columns.getLast());
                    case AUTOMATIC -> {
                        AutomaticSink sink = new AutomaticSink(
                                reader.rules(column, false),
                                budget,
                                reader.format().isTyped());
                        undecided.add(new Undecided(column, sink));
                        yield attach(column, sink)::column;
                    }
                });
    }

    Table read() throws IOException {
        scan();
        undecided.forEach(entry -> entry.sink().secondPass().ifPresent(sink -> attach(entry.column(), sink)));
        scan();
        Map<String, Column> columns = new LinkedHashMap<>();
        results.forEach((name, result) -> columns.put(name, result.get()));
        Table table = Table.of(columns);
        for (Map.Entry<String, String> attribute : reader.attributes().entrySet()) {
            table = table.withAttribute(attribute.getKey(), attribute.getValue());
        }
        return table;
    }

    private void scan() throws IOException {
        if (!sinks.isEmpty()) {
            reader.format()
                    .scan(sinks.entrySet().stream()
                            .map(entry -> new Format.Target(entry.getKey(), entry.getValue()))
                            .toList());
            sinks.clear();
        }
    }

    private <S extends CellSink> S attach(int column, S sink) {
        sinks.merge(column, sink, CellSink.Both::new);
        return sink;
    }

    private TextSink text(int column) {
        return attach(column, new TextSink(reader.rules(column, true), budget));
    }

    private Supplier<Column> time(int column) {
        TextSink sink = text(column);
        ReadOptions options = reader.reading().options();
        return () -> {
            // Each spelling occurs, and they are in order of appearance, so they can stand for the rows.
            TextColumn cells = sink.identifiers();
            TextColumn labels = Times.parse(
                            TextColumn.of(cells.levels()),
                            options.timeFrequency(),
                            options.dateOrder(),
                            level -> reader.place(firstRow(cells, level)) + ", column " + name(column))
                    .labels();
            if (labels.levels().equals(cells.levels())
                    && IntStream.range(0, labels.size()).allMatch(level -> labels.code(level) == level)) {
                return cells;
            }
            int[] codes = new int[cells.size()];
            Arrays.setAll(codes, row -> labels.code(cells.code(row)));
            return TextColumn.coded(codes, labels.levels());
        };
    }

    private static int firstRow(TextColumn cells, int level) {
        int row = 0;
        while (cells.code(row) != level) {
            row++;
        }
        return row;
    }

    private Supplier<Column> time(int yearColumn, int partColumn) {
        TextSink years = text(yearColumn);
        TextSink parts = text(partColumn);
        return () -> {
            TextColumn cells = parts.tidied();
            Frequency frequency = frequencyOf(name(partColumn), cells);
            Times times = Times.ofYearAndPart(
                    years.identifiers(),
                    cells,
                    frequency,
                    row -> reader.place(row) + ", columns " + name(yearColumn) + " and " + name(partColumn));
            Optional<Frequency> lower = reader.reading()
                    .options()
                    .timeFrequency()
                    .filter(stated -> stated.periodsPerYear() < frequency.periodsPerYear());
            return lower.map(stated -> Times.parse(times.labels(), lower, Optional.empty(), reader::place))
                    .orElse(times)
                    .labels();
        };
    }

    private Frequency frequencyOf(String name, TextColumn parts) {
        if (ColumnNames.suggestsMonths(name)) {
            return Frequency.MONTHLY;
        }
        boolean fourAtMost = parts.levels().stream().allMatch(level -> level.matches("(?i)(q ?)?0?[1-4]([.,]0*)?|"));
        return ColumnNames.suggestsQuarters(name) || fourAtMost ? Frequency.QUARTERLY : Frequency.MONTHLY;
    }

    private String name(int column) {
        return reader.format().names().get(column);
    }
}
