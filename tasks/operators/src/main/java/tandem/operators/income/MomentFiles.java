package tandem.operators.income;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.MomentKind;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.operators.Results;
import tandem.tables.NumberColumn;
import tandem.tables.Source;

/**
 * The files of Crawley, Holm and Tretvoll's toolbox: no header, the lower triangle column by column in one file and its
 * covariance in another. Several panels stand one below the other.
 */
final class MomentFiles {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final List<String> MISSING = List.of("", ".", "na", "nan");

    private MomentFiles() {}

    static long entries(Autocovariances moments) {
        return omegas(moments).stream()
                .mapToLong(omega -> (long) omega.length * omega.length)
                .sum();
    }

    static void export(Autocovariances moments, Results results) {
        boolean levels = moments.kind() == MomentKind.LEVELS;
        String name = levels ? "levels_moments" : "changes_moments";
        String what = "The autocovariances in " + (levels ? "levels" : "differences");
        Stream<double[]> values = moments.blocks().stream()
                .flatMap(block -> Arrays.stream(block.values()).mapToObj(value -> new double[] {value}));
        results.file(name + "_c_vector", "csv", what + ": each panel's lower triangle, column by column.", text(values))
                .file(
                        name + "_omega",
                        "csv",
                        what + ": their sampling covariance.",
                        lines(omegas(moments).stream().flatMap(MomentFiles::symmetricCells)));
    }

    /** Rows of numbers, with no header. */
    static byte[] text(Stream<double[]> rows) {
        return lines(
                rows.map(row -> Arrays.stream(row).mapToObj(MomentFiles::cell).toArray(String[]::new)));
    }

    private static byte[] lines(Stream<String[]> rows) {
        return rows.map(row -> String.join(",", row) + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** The rows of a symmetric matrix. Each pair of entries is spelled once. */
    private static Stream<String[]> symmetricCells(double[][] matrix) {
        String[][] cells = new String[matrix.length][matrix.length];
        Parallel.forEach(matrix.length, i -> {
            for (int j = 0; j <= i; j++) {
                cells[i][j] = cell(matrix[i][j]);
                cells[j][i] = cells[i][j];
            }
        });
        return Arrays.stream(cells);
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "NaN" : NumberColumn.format(value);
    }

    /** The rows of a file of numbers. A first line with no number in it is a header. */
    static List<double[]> read(Source file) {
        List<double[]> rows = new ArrayList<>();
        try (BufferedReader reader = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(file.open()), StandardCharsets.UTF_8))) {
            int number = 1;
            for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
                String[] cells = SEPARATOR.split(
                        line.replace("\uFEFF", "").replace("\"", "").strip());
                boolean header = number == 1 && Arrays.stream(cells).noneMatch(MomentFiles::isValue);
                if (!line.isBlank() && cells.length > 0 && !header) {
                    rows.add(parse(cells, file.name() + ", line " + number));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file.name(), e);
        }
        if (rows.isEmpty()) {
            throw new BadInputException(file.name() + " holds no numbers.");
        }
        return rows;
    }

    private static List<double[][]> omegas(Autocovariances moments) {
        return moments.jointCovariance()
                .map(List::<double[][]>of)
                .orElseGet(() -> moments.blocks().stream()
                        .map(Autocovariances.Block::covariance)
                        .toList());
    }

    private static boolean isValue(String cell) {
        return NUMBER.matcher(cell).matches() || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static double[] parse(String[] cells, String place) {
        double[] row = new double[cells.length];
        for (int j = 0; j < row.length; j++) {
            row[j] = NUMBER.matcher(cells[j]).matches() ? Double.parseDouble(cells[j]) : Double.NaN;
            if (Double.isInfinite(row[j]) || (Double.isNaN(row[j]) && !isValue(cells[j]))) {
                String shown =
                        cells[j].substring(0, Math.min(30, cells[j].length())).replaceAll("\\p{Cntrl}", "?");
                throw new BadInputException(
                        place + ", column " + (j + 1) + ": \"" + shown
                                + "\" is not a number. A file of moments is text with numbers alone, and NaN where there is none.");
            }
        }
        return row;
    }
}
