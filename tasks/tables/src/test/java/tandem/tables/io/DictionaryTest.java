package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DictionaryTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 8, 1023, 1024, 3000})
    void keysThatAscendAndThenDoNotAreNumberedAsByAMap(int ascending) {
        Random random = new Random(ascending);
        Dictionary dictionary = new Dictionary(new MemoryBudget());
        Map<String, Integer> expected = new HashMap<>();
        for (int i = 0; i < 6000; i++) {
            String key = Integer.toString(i < ascending ? i : random.nextInt(4000));
            byte tag = (byte) (i < ascending ? 0 : random.nextInt(2));
            byte[] bytes = key.getBytes(StandardCharsets.UTF_8);
            assertThat(dictionary.code(tag, bytes, 0, bytes.length))
                    .isEqualTo(expected.computeIfAbsent(tag + " " + key, _ -> expected.size()));
        }
    }
}
