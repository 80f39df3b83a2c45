package tandem.operators.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
        Categories plain = Categories.ofNumbers(Rows.asNumbers(values));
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
