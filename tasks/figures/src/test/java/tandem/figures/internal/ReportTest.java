package tandem.figures.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.figures.Chart;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

class ReportTest {
    @Test
    void usersTextStaysTextEverywhereAndThePageAsksForNothing() {
        String text = "<b>\"><script>a_b% =1+1 {{ x }} $0";
        Table table = Table.empty().with(text, List.of(text));
        String html = new Report(text, text)
                .finding(text, text)
                .warning(text)
                .section(text)
                .paragraph(text)
                .table(text, text, table)
                .figure(text, text, Chart.of(text, "σ²").render().get("svg"))
                .section(text)
                .details(text, table)
                .code(text, text)
                .html();
        assertThat(html)
                .contains("&lt;b&gt;&quot;&gt;&lt;script&gt;a_b% =1+1 {{ x }} $0", "<svg role=\"img\"")
                .doesNotContain("<b>", "<script", "http:", "https:", "url(", "src=");
    }

    @Test
    void aPictureThatCouldActIsAnImage() {
        for (String rest : List.of("><script>x()</script>", " onload=\"x()\">", "><image href=\"a.png\"/>")) {
            byte[] svg =
                    ("<svg xmlns=\"http://www.w3.org/2000/svg\"" + rest + "</svg>").getBytes(StandardCharsets.UTF_8);
            assertThat(new Report("", "").figure("f", "", svg).html())
                    .contains("src=\"data:image/svg+xml;base64,")
                    .doesNotContain("<svg");
        }
    }

    @Test
    void findingsAndWarningsComeFirstInTheirGroups() {
        String html = new Report("Title", "Opening")
                .section("Data")
                .paragraph("Body")
                .warning("Doubt")
                .finding("CHT", "One")
                .finding("HKM", "Two")
                .finding("CHT", "Three")
                .section("Unused")
                .section("Provenance")
                .code("Flow", "id: x")
                .html();
        assertThat(html)
                .containsSubsequence("Opening", "CHT", "One", "Three", "HKM", "Two", "Doubt", "#section-2", "Body")
                .contains("id=\"section-2\"")
                .doesNotContain("Unused");
    }

    @Test
    void aVeryLongTableIsCutAndSaysSo() {
        String html = HtmlTable.exhibit("draws", Table.empty().with("x", new double[1000]));
        assertThat(html).contains("The first 300 of 1000 rows", "href=\"tables/draws.csv\"", "288 more rows");
    }

    @Test
    void aScorecardNeverHidesAMiss() {
        TableBuilder rows = Table.withHeader("cell", "verdict");
        for (int i = 0; i < 500; i++) {
            rows.row("c" + i, i == 450 ? "differs" : "matches");
        }
        assertThat(HtmlTable.exhibit("scorecard", rows.build()))
                .contains("<tr><td class=\"t\">c450</td>", "<tr class=\"more\"><td class=\"t\">c499</td>")
                .contains("matches</span> 499", "differs</span> 1");
    }

    @Test
    void aScorecardsNotesStandOnceAndEmptyColumnsNotAtAll() {
        Table card = Table.withHeader("verdict", "lower", "note")
                .row("differs", Double.NaN, "A < B.")
                .row("matches", Double.NaN, "")
                .row("differs", Double.NaN, "A < B.")
                .build();
        assertThat(HtmlTable.exhibit("scorecard", card))
                .containsOnlyOnce("A &lt; B.")
                .contains("<td class=\"t\">1</td></tr>")
                .doesNotContain("lower");
    }

    @Test
    void aHashIsThereInFull() {
        String hash = "9f86d081".repeat(8);
        assertThat(HtmlTable.whole(Table.empty().with("sha256", List.of(hash))))
                .contains("<code class=\"hash\" title=\"" + hash + "\">" + hash + "</code>");
    }
}
