package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.BadInputException;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** The waves' tables of coefficients, put together as surveys in the order of their names. */
record Gathered(Basis basis, List<Survey> surveys) {
    static final String INPUT = "waves";
    static final String DESCRIPTION = "The tables of wave-coefficients, one a wave.";

    private static final int FEWEST_YEARS_FOR_SEASONS = 3;

    /** Holds only the coefficients that the wave measures. */
    static Table table(WaveLabel label, int order, Wave wave) {
        int[] measured = IntStream.range(0, wave.coefficients().length)
                .filter(n -> !Double.isNaN(wave.coefficients()[n]))
                .toArray();
        Table table = Table.empty()
                .with("position", measured)
                .with("estimate", new NumberColumn(wave.coefficients()).select(measured));
        for (int b = 0; b < wave.errors().size(); b++) {
            table = table.with("error" + (b + 1), new NumberColumn(wave.errors().get(b)).select(measured));
        }
        return label.on(table).withAttribute("order", Integer.toString(order));
    }

    static Gathered of(List<Table> tables) {
        if (tables.isEmpty()) {
            throw new BadInputException("There are no waves. Pass the tables that wave-coefficients wrote.");
        }
        Table first = tables.getFirst();
        Basis basis = WaveLabel.of(first).basis(Integer.parseInt(first.attribute("order")));
        SortedMap<String, List<Table>> bySurvey = new TreeMap<>();
        for (Table table : tables) {
            if (!Stream.of("variables", "atoms", "order")
                    .allMatch(a -> table.attribute(a).equals(first.attribute(a)))) {
                throw new BadInputException(
                        "The waves differ in their variables, atoms or order. Make them all alike.");
            }
            bySurvey.computeIfAbsent(table.attribute("survey"), name -> new ArrayList<>())
                    .add(table);
        }
        return new Gathered(
                basis, bySurvey.values().stream().map(own -> survey(basis, own)).toList());
    }

    private static Survey survey(Basis basis, List<Table> tables) {
        WaveLabel label = WaveLabel.of(tables.getFirst());
        List<Wave> waves = tables.stream().map(table -> wave(basis, table)).toList();
        boolean quarterly = IntStream.range(0, 4)
                .allMatch(season ->
                        waves.stream().filter(w -> w.quarter() % 4 == season).count() >= FEWEST_YEARS_FOR_SEASONS);
        return new Survey(label.survey(), label.timings(), label.seasonal().orElse(quarterly), waves);
    }

    private static Wave wave(Basis basis, Table table) {
        int[] positions = table.integers("position");
        List<double[]> columns = new ArrayList<>();
        for (String name : table.names().subList(1, table.names().size())) {
            double[] values = table.numbers(name);
            double[] full = new double[basis.size()];
            Arrays.fill(full, Double.NaN);
            for (int k = 0; k < positions.length; k++) {
                full[positions[k]] = values[k];
            }
            columns.add(full);
        }
        return new Wave(WaveLabel.of(table).quarter(), columns.getFirst(), columns.subList(1, columns.size()));
    }
}
