package tandem.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class RenderingTest {
    /** A deliberate change of look changes this: look at what {@link Gallery} writes, then record the new value. */
    private static final String GALLERY_SHA_256 = "e6e4042e3808e2f9d53c9789ee33473883bb84ee45049d5447a842e8db149582";

    @Test
    void theGalleryHasTheRecordedBytesInAnotherLocaleAndInParallel() throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("de-DE-u-nu-arab"));
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Gallery.figures().values().parallelStream()
                    .map(Figure::render)
                    .forEachOrdered(files -> files.values().forEach(digest::update));
            assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(GALLERY_SHA_256);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void labelsStayTextInSvg() throws Exception {
        List<String> names = List.of("<b>", "a_b%", "=1+1", "{{ x }}", "\"&amp;'", "]]><g>");
        Chart chart = Chart.of("</text><script>", "nul\0 \ud800 \uffff");
        names.forEach(name -> chart.line(name, new double[] {0, 1}, new double[] {0, 1}));

        Document svg = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Svg.of(Layout.of(chart))));

        NodeList nodes = svg.getElementsByTagName("text");
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            texts.add(nodes.item(i).getTextContent());
        }
        assertThat(texts).containsAll(names).contains("</text><script>", "nul");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    }

    @Test
    void inkInThePngEqualsTheAreaOfTheShape() throws IOException {
        double[] triangle = {10.2, 10.7, 80.1, 25.3, 33.3, 70.9};
        double area = ((80.1 - 10.2) * (70.9 - 10.7) - (33.3 - 10.2) * (25.3 - 10.7)) / 2;
        assertThat(ink(new Mark.Fill(List.of(triangle), 0, 1))).isCloseTo(area, withinPercentage(0.1));
        assertThat(ink(new Mark.Fill(List.of(triangle), 0, 0.5))).isCloseTo(area / 2, withinPercentage(1));

        List<double[]> fiftyLong = List.of(new double[] {10, 10, 40, 50});
        assertThat(ink(new Mark.Stroke(fiftyLong, 0, 4))).isCloseTo(200 + 4 * Math.PI, withinPercentage(1));
        assertThat(ink(new Mark.Stroke(fiftyLong, 0, 2, 7, 6))).isCloseTo(4 * (14 + Math.PI), withinPercentage(2));
    }

    @Test
    void thePdfPointsToItsObjectsAndMapsItsGlyphsBackToText() throws IOException {
        byte[] bytes = Pdf.of(Layout.of(Chart.of("ρ", ") Tj (")));
        String pdf = new String(bytes, StandardCharsets.ISO_8859_1);
        List<MatchResult> entries =
                Pattern.compile("(\\d{10}) 00000 n").matcher(pdf).results().toList();

        assertThat(entries).hasSize(9);
        for (int i = 0; i < entries.size(); i++) {
            assertThat(pdf.substring(Integer.parseInt(entries.get(i).group(1)))).startsWith((i + 1) + " 0 obj");
        }
        int start = pdf.indexOf("stream\n", pdf.indexOf("\n9 0 obj")) + "stream\n".length();
        byte[] map = new InflaterInputStream(new ByteArrayInputStream(bytes, start, bytes.length)).readAllBytes();
        assertThat(new String(map, StandardCharsets.ISO_8859_1)).contains("<03c1>", "<0029>");
        assertThat(pdf).contains("/FontFile2").doesNotContain("Date", "/ID");
    }

    @Test
    void everyGlyphLiesWithinTheBoundsThatTheFontDeclares() {
        BitSet glyphs = new BitSet();
        for (int character = 0; character <= 0xffff; character++) {
            glyphs.set(Font.SANS.glyph(character));
        }
        assertThat(glyphs.cardinality()).isGreaterThan(2000);
        glyphs.stream().forEach(glyph -> {
            Box bounds = Font.SANS.bounds(glyph).grown(0.01);
            for (double[] contour : Font.SANS.outline(glyph)) {
                for (int i = 0; i < contour.length; i += 2) {
                    if (!bounds.contains(contour[i] / Font.UNITS_PER_EM, -contour[i + 1] / Font.UNITS_PER_EM)) {
                        fail("Glyph " + glyph + " leaves its bounds.");
                    }
                }
            }
        });
        assertThat(Font.SANS.subset(glyphs).length).isGreaterThan(10 * Font.SANS.subset(new BitSet()).length);
    }

    @Test
    void theFontHasHelveticasWidthsAndGreek() {
        // Adobe's metrics for Helvetica: H 722, e 556, l 222, o 556.
        assertThat(Typesetter.width("Hello", 1000)).isCloseTo(2278, withinPercentage(0.1));
        assertThat(Typesetter.letters("αβγδεηθλμνπρστφψωΔΣΩ−×±≤≥…ηₜ₋₁σ²β̂")).noneMatch(letter -> letter.glyph() == 0);
    }

    @Test
    void aLongSeriesMakesASmallSvg() {
        double[] draws = Gallery.steps(0, 1, 200_000);
        Chart trace = Chart.of("Draw", "Value").line("", draws, Gallery.map(draws, StrictMath::sin));
        assertThat(Svg.of(Layout.of(trace)).length).isLessThan(50_000);
    }

    /** The black on the page in square points, as the JDK's own decoder reads it. */
    private static double ink(Mark mark) throws IOException {
        byte[] png = Png.of(new Scene(new Box(0, 0, 100, 100), List.of(mark)));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        double ink = 0;
        for (int pixel : image.getRGB(0, 0, 300, 300, null, 0, 300)) {
            ink += 1 - (pixel & 0xff) / 255.0;
        }
        return ink / 9;
    }
}
