package tandem.operators.macro.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.econometrics.macro.FactorModel;
import tandem.econometrics.macro.FactorPosterior;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.tables.Table;

/**
 * Writes and reads the tables of {@code macro-factor}. Those with a column {@code time} have the attribute {@code
 * frequency}. The factor is in the first series' units: by default log GDP, so that -0.03 is 3% below trend.
 *
 * <ul>
 *   <li>{@code factor}: {@code time} (period number), {@code period} (its label), {@code factor} (posterior mean),
 *       {@code lower}, {@code upper} (90%), {@code shock} (the standardised innovation).
 *   <li>{@code annual_factor}: {@code time} (year), {@code factor}, {@code lower}, {@code upper}; means over whole years.
 *   <li>{@code factor_draws}, {@code annual_draws}: {@code draw} (from 1), {@code time}, {@code factor}, sorted by draw
 *       and time. See {@link #paths}.
 *   <li>{@code parameter_draws}: one row a draw; {@code factor_ar1}, {@code factor_ar2}, {@code factor_sd}, then for each
 *       series S {@code loading_S}, {@code error_ar1_S}, {@code error_ar2_S}, {@code error_sd_S}. See {@link #models}.
 *   <li>{@code factor_parameters}: {@code parameter} (those names), {@code estimate} (median), {@code std_error}, {@code
 *       lower}, {@code upper}, {@code r_hat}, {@code effective_size}.
 * </ul>
 */
public final class FactorTables {
    private FactorTables() {}

    /** The paths in {@code factor_draws} or {@code annual_draws}: one series a draw. */
    public static TimeSeries paths(Table draws) {
        int[] time = draws.integers("time");
        int periods = time.length == 0 ? 0 : time[time.length - 1] - time[0] + 1;
        if (periods < 1 || IntStream.range(0, time.length).anyMatch(row -> time[row] != time[0] + row % periods)) {
            throw new BadInputException("The factor draws must be a table that macro-factor wrote, with whole years.");
        }
        double[] factor = draws.numbers("factor");
        double[][] values = new double[time.length / periods][];
        Arrays.setAll(values, d -> Arrays.copyOfRange(factor, d * periods, (d + 1) * periods));
        return new TimeSeries(TimeSeries.frequencyOf(draws), time[0], drawNames(values.length), values);
    }

    /** The inverse of {@link #paths}. */
    public static Table ofPaths(TimeSeries paths) {
        int periods = paths.length();
        int rows = paths.values().length * periods;
        return Table.empty()
                .with(
                        "draw",
                        IntStream.range(0, rows).map(row -> 1 + row / periods).toArray())
                .with(
                        "time",
                        IntStream.range(0, rows)
                                .map(row -> paths.first() + row % periods)
                                .toArray())
                .with(
                        "factor",
                        Arrays.stream(paths.values())
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .withAttribute("frequency", paths.frequency().name().toLowerCase(Locale.ROOT));
    }

    /** "1", "2" and so on. */
    public static List<String> drawNames(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** The models in {@code parameter_draws}. */
    public static List<FactorModel> models(Table parameterDraws) {
        // Asked for by name so that another table is refused clearly.
        parameterDraws.column("factor_sd");
        int lags = parameterDraws.names().indexOf("factor_sd");
        double[][] columns =
                parameterDraws.names().stream().map(parameterDraws::numbers).toArray(double[][]::new);
        return Arrays.stream(Matrices.transpose(columns))
                .map(row -> FactorModel.fromParameters(row, lags))
                .toList();
    }

    /** The point estimate from {@code parameter_draws}: the posterior median, which is stationary. */
    public static FactorModel medianModel(Table parameterDraws) {
        return FactorPosterior.median(models(parameterDraws));
    }

    /** The inverse of {@link #models}. */
    public static Table ofModels(List<FactorModel> models, List<String> series) {
        int lags = models.getFirst().factor().order();
        List<String> names = new ArrayList<>();
        IntStream.rangeClosed(1, lags).forEach(lag -> names.add("factor_ar" + lag));
        names.add("factor_sd");
        for (String name : series) {
            names.add("loading_" + name);
            IntStream.rangeClosed(1, lags).forEach(lag -> names.add("error_ar" + lag + "_" + name));
            names.add("error_sd_" + name);
        }
        double[][] columns =
                Matrices.transpose(models.stream().map(FactorModel::parameters).toArray(double[][]::new));
        Table table = Table.empty();
        for (int k = 0; k < columns.length; k++) {
            table = table.with(names.get(k), columns[k]);
        }
        return table;
    }
}
