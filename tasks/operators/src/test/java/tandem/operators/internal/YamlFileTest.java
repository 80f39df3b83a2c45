package tandem.operators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.tables.Source;

class YamlFileTest {
    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "windows-1252,false"})
    void readsFilesAsEditorsSaveThem(String encoding, boolean marked, @TempDir Path folder) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "country: no # Tromsø\r\nmoments: [x - lag(x, 2), y]\r\n";
        Path file = Files.writeString(folder.resolve("model.yaml"), text, Charset.forName(encoding));
        YamlNode root = YamlFile.read(Source.of(file));
        assertThat(root.get("country").text()).isEqualTo("no");
        assertThat(root.get("moments").formulas()).map(YamlNode::text).containsExactly("x - lag(x, 2)", "y");
    }

    @Test
    void mistakesAreNamedByLine() {
        assertThatThrownBy(() -> YamlFile.parse("m.yaml", "a: 1\nmomnets: 2\n").allowOnly("a", "moments"))
                .hasMessage("m.yaml, line 2: unknown key \"momnets\". Did you mean moments?");
        assertThatThrownBy(() -> YamlFile.parse("m.yaml", "a: 1\na: 2\n").map())
                .hasMessageContaining("line 2")
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> YamlFile.parse("m.yaml", "a:\n\tb: 2\n"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("spaces");
    }

    @Test
    void aValueThatContainsItselfIsRefused() {
        assertThatThrownBy(() -> YamlFile.parse("m.yaml", "a: &loop [*loop]\n").scalars())
                .hasMessageContaining("contains itself");
    }

    @Test
    void pointsToANoBreakSpace() {
        assertThatThrownBy(() -> YamlFile.parse("m.yaml", "a: 1\nb:\u00a02\nc: 3\n"))
                .hasMessageContaining("Line 2 has a no-break space");
    }
}
