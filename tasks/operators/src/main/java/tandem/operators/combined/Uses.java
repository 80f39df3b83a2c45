package tandem.operators.combined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tandem.tables.Column;
import tandem.tables.TextColumn;
import tandem.tables.formula.Program;
import tandem.tables.formula.Scope;

/** The data that some formulas read, found by compiling them over no rows. */
final class Uses {
    /** The columns read row by row, each with the first term that does. */
    final Map<String, Term> columns = new LinkedHashMap<>();
    /** The columns read at a date. */
    final Map<String, Term> dated = new LinkedHashMap<>();

    final Set<Lagged> lags = new LinkedHashSet<>();
    private final List<String> numeric = new ArrayList<>();

    /** A column some periods earlier; 0 is the column itself. */
    record Lagged(String name, int periods) {}

    Uses(List<Term> terms, List<String> parameters) {
        for (Term term : terms) {
            numeric.addAll(term.formula().numericVariables());
            Term.at(term.place(), () -> Program.compile(List.of(term.formula()), parameters, recorder(term)));
        }
    }

    boolean isNumeric(String name) {
        return numeric.contains(name);
    }

    boolean hasLags() {
        return lags.stream().anyMatch(lag -> lag.periods() != 0);
    }

    private Scope recorder(Term term) {
        return new Scope() {
            @Override
            public int rowCount() {
                return 0;
            }

            @Override
            public Column column(String name) {
                return lagged(name, 0);
            }

            @Override
            public Column lagged(String name, int periods) {
                columns.putIfAbsent(name, term);
                lags.add(new Lagged(name, periods));
                return TextColumn.of(List.of());
            }

            @Override
            public double at(String name, String date, int lag) {
                dated.putIfAbsent(name, term);
                return Double.NaN;
            }
        };
    }
}
