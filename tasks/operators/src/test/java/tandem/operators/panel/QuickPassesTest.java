package tandem.operators.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.numerics.Parallel;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.panel.internal.Categories;
import tandem.operators.panel.internal.Rows;
import tandem.tables.Table;

/** Holds the short cuts of {@code clean-panel} to the general routes. */
class QuickPassesTest {
    private static final int ROWS = 3 * Rows.BLOCK + 5;

    @Test
    void wholeNumbersGetTheCodesOfAnyNumbers() {
        int[] values = new Random(1).ints(ROWS, -20, 40).map(value -> 3 * value).toArray();
        Categories plain =
                Categories.ofNumbers(Arrays.stream(values).asDoubleStream().toArray());
        assertThat(Categories.ofWholeNumbers(values, values).asText()).isEqualTo(plain.asText());
        assertThat(values).isEqualTo(plain.codes());
    }

    @Test
    void aBoundKeepsTheRowsThatItsPredicateKeeps() {
        double[] kinds = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1, 0, 2};
        double[] values = new Random(2)
                .ints(ROWS, 0, kinds.length)
                .mapToDouble(k -> kinds[k])
                .toArray();
        int[] rows = Rows.every(ROWS);
        assertThat(Rows.whereAbove(rows, values, 0))
                .isEqualTo(Rows.where(rows, row -> Double.isFinite(values[row]) && values[row] > 0));
    }

    @Test
    void aSortedFileGivesTheBitsOfAShuffledOneOnAnyThreads(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            lines.add(row / 9 + "," + (1990 + row % 9) + "," + (25 + row / 9 % 20 + row % 9) + ","
                    + random.nextInt(1, 90_000));
        }
        Map<String, Table> sorted = cleaned(lines, folder, 3);
        Collections.shuffle(lines, random);
        assertThat(cleaned(lines, folder, 1)).isEqualTo(sorted).containsKey("panel");
    }

    @Test
    void cellMeansGiveTheResidualsOfTheRegressionOnRows(@TempDir Path folder) throws IOException {
        Random random = new Random(4);
        StringBuilder text = new StringBuilder("id,year,age,earnings,w\n");
        for (int row = 0; row < ROWS; row++) {
            text.append(row / 5 + "," + (1990 + 2 * (row % 5)) + "," + random.nextDouble(20, 70) + ","
                    + random.nextInt(-9000, 90_000) + "," + random.nextInt(4) + "\n");
        }
        MemoryInputs inputs = MemoryInputs.empty().with("panel", Files.writeString(folder.resolve("panel.csv"), text));
        List<double[]> residuals = Stream.of("time + age", "age + time")
                .map(controls -> Operators.run(
                                Operators.named("clean-panel"), inputs, Map.of("controls", controls, "weight", "w"))
                        .tables()
                        .get("panel")
                        .numbers("y"))
                .toList();
        assertThat(residuals.getFirst()).containsExactly(residuals.getLast(), within(1e-10));
    }

    private static Map<String, Table> cleaned(List<String> lines, Path folder, int threads) throws IOException {
        Path file = Files.writeString(folder.resolve("panel.csv"), "id,year,age,earnings\n" + String.join("\n", lines));
        Parallel.setThreads(threads);
        try {
            return Operators.run(
                            Operators.named("clean-panel"), MemoryInputs.empty().with("panel", file), Map.of())
                    .tables();
        } finally {
            Parallel.setThreads(Runtime.getRuntime().availableProcessors());
        }
    }
}
