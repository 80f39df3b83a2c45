package tandem.figures.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

class LatexTest {
    @Test
    void usersTextStaysText() {
        Table table = Table.withHeader("<b>", "a_b%")
                .row("=1+1", -0.25)
                .row("{{ x }}", 0.5)
                .row("[\\input]", Double.NaN)
                .build();
        assertThat(LatexTable.render("50% & more", table))
                .contains(
                        "\\caption{50\\% \\& more}",
                        "\\begin{tabular}{@{}lr@{}}",
                        "\\textless{}b\\textgreater{} & a\\_b\\% \\\\",
                        "=1+1 & $-0.25$ \\\\",
                        "\\{\\{ x \\}\\} & $0.50$ \\\\",
                        "{[}\\textbackslash{}input{]} &  \\\\");
    }

    @Test
    void greekAndAccentsNeedNoPackage() {
        assertThat(LatexText.escape("σ² é Ø --set 中"))
                .isEqualTo("\\ensuremath{\\sigma}\\textsuperscript{2} \\'{e} \\O{} -{}-set {[}U+4E2D{]}");
    }

    @Property(tries = 300, seed = "1")
    void escapedTextIsOneAsciiLineWithNoActiveCharacter(@ForAll String text) {
        String escaped = LatexText.escape(text + "\\%#$&^_~{\n");
        assertThat(escaped).matches("[ -~]*");
        String rest = escaped.replaceAll("\\\\.", "");
        assertThat(rest).doesNotContainPattern("[%#$&^_~]");
        assertThat(rest.replace("{", "")).hasSameSizeAs(rest.replace("}", ""));
    }

    @Test
    void aLongTableBreaksAcrossPagesAndAWideOneContinuesBelow() {
        assertThat(LatexTable.render("Long", Table.empty().with("x", new double[100])))
                .contains("\\begin{longtable}", "\\endhead")
                .doesNotContain("\\begin{table}");
        Table wide = Table.empty().with("group", List.of("Top tenth"));
        for (int i = 10; i < 30; i++) {
            wide = wide.with("column" + i, new double[] {i});
        }
        String latex = LatexTable.render("Wide", wide);
        assertThat(latex.split("Top tenth")).hasSizeGreaterThan(2);
        assertThat(latex).containsOnlyOnce("\\caption").containsOnlyOnce("$10$").containsOnlyOnce("$29$");
    }

    @Test
    void macrosRoundARowByItsStandardErrorAndDefineNothingThatIsMissing() {
        String macros = LatexMacros.render(estimates()
                .row("fit", "passing/levels", "var_perm", 0.0078421, 0.00061, 0.0068, 0.0089)
                .row("fit", "", "a%\\b}\n", 0.5, Double.NaN, Double.NaN, Double.NaN)
                .build());
        assertThat(macros)
                .contains(
                        "\\TandemSet{estimate}{fit}{passing/levels}{var_perm}{0.00784}",
                        "\\TandemSet{lower bound}{fit}{passing/levels}{var_perm}{0.00680}",
                        "\\TandemSet{unrounded estimate}{fit}{passing/levels}{var_perm}{0.0078421}",
                        "\\TandemSet{estimate}{fit}{}{aU+0025U+005CbU+007DU+000A}{0.5}")
                .containsOnlyOnce("\\TandemSet{standard error}");
    }

    @Test
    void anAmbiguousNameIsLeftUndefined() {
        Table twice = estimates()
                .row("a", "b", "c", 1, 1, 0, 2)
                .row("a", "b", "c", 2, 1, 1, 3)
                .build();
        assertThat(LatexMacros.render(twice)).doesNotContain("\\TandemSet{").contains("left undefined");
        assertThat(LatexMacros.render(estimates().build())).contains("\\def\\tandem#1");
    }

    private static TableBuilder estimates() {
        return Table.withHeader("task", "spec", "parameter", "estimate", "std_error", "lower", "upper");
    }
}
