package tandem.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final double NAN = Double.NaN;
    private static final double[] X = {1, 2, 3, 4, 5};
    private static final double[] AWKWARD = {
        NAN,
        0,
        -0.0,
        1,
        1 + 1e-15,
        -1,
        1e-300,
        1e-140,
        1e140,
        -1e140,
        Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };

    @Test
    void noTextInTheGalleryIsClippedOrOverlaps() {
        Gallery.figures().values().forEach(figure -> assertLegible(Layout.of(figure)));
    }

    @Property(tries = 60, seed = "1")
    void noTextIsClippedOrOverlapsWhateverTheScalesAndLabels(@ForAll long seed) {
        Random random = new Random(seed);
        Panels panels = Panels.inColumns(1 + random.nextInt(4));
        for (int i = random.nextInt(6); i >= 0; i--) {
            double size = StrictMath.pow(10, random.nextInt(-8, 9));
            double centre = size * random.nextInt(-3, 30);
            panels.add(words(random), plot(random, () -> centre + size * random.nextGaussian()));
        }
        assertLegible(Layout.of(random.nextBoolean() ? panels.sharedX().sharedY() : panels));
    }

    @Property(tries = 200, seed = "2")
    void awkwardNumbersStayOnThePage(@ForAll long seed) {
        Random random = new Random(seed);
        double[] pool = random.ints(1 + random.nextInt(4), 0, AWKWARD.length)
                .mapToDouble(i -> AWKWARD[i])
                .toArray();
        Scene scene = Layout.of(plot(random, () -> pool[random.nextInt(pool.length)]));
        assertOnThePage(scene);
        assertThat(scene.page().width()).isBetween(400.0, 800.0);
    }

    @Test
    void emptyFiguresAreDrawn() {
        double[] none = {};
        Axis axis = Axis.linear("Value");
        for (Figure figure : List.of(
                Panels.inColumns(2),
                Chart.of("x", "y").line("a", none, none).histogram("b", none, 10),
                CategoryChart.of(List.of(), axis).bars("a", none).horizontal(),
                HeatMap.ofMatrix(List.of(), List.of(), axis, new double[0][]),
                Surface.of(axis, axis, axis, none, none, new double[0][]))) {
            assertThat(figure.render())
                    .containsOnlyKeys("pdf", "png", "svg")
                    .allSatisfy((_, bytes) -> assertThat(bytes.length).isGreaterThan(500));
        }
    }

    @Test
    void aPointLiesAtItsTicks() {
        Scene scene = Layout.of(
                Chart.of(Axis.log("").between(1, 1000), Axis.linear("").between(-4, 4))
                        .points("", new double[] {100}, new double[] {-2}));
        double[] point = inFirstColour(scene).getFirst();
        assertThat(point[0]).isCloseTo(text(scene, "100").x(), within(1e-9));
        assertThat(point[1]).isCloseTo(text(scene, "−2").y() - 0.35 * Theme.TICK_SIZE, within(1e-9));
    }

    @Test
    void aLineBreaksAtAMissingValueAndALoneValueIsADot() {
        Scene scene = Layout.of(Chart.of("", "").line("", X, new double[] {1, 2, 3, NAN, 5}));
        assertThat(inFirstColour(scene)).extracting(path -> path.length / 2).containsExactly(3, 1);
    }

    @Test
    void aMissingBandAndASpanOffTheAxisHaveNoKey() {
        Scene scene = Layout.of(Chart.of("", "")
                .band("Band", X, Layer.missing(5), Layer.missing(5))
                .span("Recession", 8, 9)
                .line("Estimate", X, X));
        assertThat(texts(scene))
                .extracting(Mark.Text::text)
                .contains("Estimate")
                .doesNotContain("Band", "Recession");
    }

    @Test
    void barsStackBySign() {
        CategoryChart chart = CategoryChart.of(List.of("a"), Axis.linear("")).stacked();
        for (double height : new double[] {2, -1, NAN, 3, -4}) {
            chart.bars("Part " + height, new double[] {height});
        }
        assertThat(CategoryView.values(chart)).isEqualTo(new Extent(-5, 5, true));
    }

    @Test
    void aHistogramIsADensity() {
        Layer bars = Chart.of("", "")
                .histogram("", new double[] {0, 1, 1, 4, NAN}, 2)
                .layers
                .getFirst();
        assertThat(bars.y()).containsExactly(0.375, 0.125);
        assertThat(bars.upper()).containsExactly(2, 4);
    }

    @Test
    void ticksReadAsTheirAxisSays() {
        assertThat(labels(Axis.years(""), 1967, 2020)).containsExactly("1970", "1980", "1990", "2000", "2010", "2020");
        assertThat(labels(Axis.years(""), 2019.75, 2020.25)).containsExactly("2019Q4", "2020Q1", "2020Q2");
        assertThat(labels(Axis.linear(""), 0, 3)).containsExactly("0", "1", "2", "3");
        assertThat(labels(Axis.linear(""), -0.1, 0.3)).containsExactly("−0.1", "0.0", "0.1", "0.2", "0.3");
        assertThat(labels(Axis.percent(""), 0, 0.5)).containsExactly("0%", "10%", "20%", "30%", "40%", "50%");
        assertThat(labels(Axis.log(""), 10, 1e5)).containsExactly("10", "100", "1,000", "10,000", "100,000");
        assertThat(labels(Axis.linear(""), 0, 4e-9)).startsWith("0", "10⁻⁹", "2×10⁻⁹");
    }

    @Test
    void arraysOfUnequalLengthNameTheSeries() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Chart.of("", "").line("GDP", X, new double[2]))
                .withMessage("Series \"GDP\" has 2 values for 5 positions.");
    }

    private static List<String> labels(Axis axis, double... values) {
        return Ticks.across(Scale.of(axis, Extent.EMPTY.with(axis, values), 0), 300).stream()
                .map(Ticks.Tick::label)
                .toList();
    }

    private static Plot plot(Random random, DoubleSupplier numbers) {
        int count = random.nextInt(14);
        Supplier<double[]> series =
                () -> DoubleStream.generate(numbers).limit(count).toArray();
        Supplier<Axis> axis = () -> switch (random.nextInt(6)) {
            case 0 -> Axis.log(words(random));
            case 1 -> Axis.percent(words(random));
            case 2 -> Axis.years(words(random)).between(numbers.getAsDouble(), numbers.getAsDouble());
            default -> Axis.linear(words(random));
        };
        double[][] grid = Stream.generate(series).limit(count).toArray(double[][]::new);
        List<String> names =
                IntStream.range(0, count).mapToObj(_ -> words(random)).toList();
        return switch (random.nextInt(5)) {
            case 0 -> Surface.of(axis.get(), axis.get(), axis.get(), series.get(), series.get(), grid);
            case 1 ->
                HeatMap.of(axis.get(), axis.get(), axis.get(), series.get(), series.get(), grid)
                        .diverging(numbers.getAsDouble());
            case 2 -> {
                CategoryChart chart = CategoryChart.of(names, axis.get())
                        .bars(words(random), series.get(), series.get(), series.get())
                        .estimates(words(random), series.get(), series.get(), series.get())
                        .referenceLine(numbers.getAsDouble());
                yield random.nextBoolean() ? chart.horizontal().stacked() : chart;
            }
            default ->
                Chart.of(axis.get(), axis.get())
                        .span(words(random), numbers.getAsDouble(), numbers.getAsDouble())
                        .band(words(random), series.get(), series.get(), series.get())
                        .dashedLine(words(random), series.get(), series.get())
                        .histogram(words(random), series.get(), 5)
                        .verticalLine(numbers.getAsDouble())
                        .diagonal();
        };
    }

    private static String words(Random random) {
        String[] words = {"ρ", "of", "income", "Variance", "permanent", "var_perm", "passing/levels"};
        return String.join(
                " ",
                random.ints(random.nextInt(5), 0, words.length)
                        .mapToObj(i -> words[i])
                        .toList());
    }

    private static void assertOnThePage(Scene scene) {
        for (Mark mark : scene.marks()) {
            List<double[]> paths = switch (mark) {
                case Mark.Fill fill -> fill.paths();
                case Mark.Stroke stroke -> stroke.paths();
                case Mark.Facet facet -> List.of(facet.path());
                case Mark.Text text -> List.of(text.outline());
            };
            for (double[] path : paths) {
                assertThat(scene.page().around(path))
                        .as(() -> mark + Arrays.toString(path))
                        .isEqualTo(scene.page());
            }
        }
    }

    private static void assertLegible(Scene scene) {
        assertOnThePage(scene);
        List<Mark.Text> texts = texts(scene);
        List<Area> areas = new ArrayList<>();
        List<String> overlaps = new ArrayList<>();
        for (Mark.Text text : texts) {
            double[] corners = text.outline();
            Path2D outline = new Path2D.Double();
            outline.moveTo(corners[6], corners[7]);
            for (int i = 0; i < corners.length; i += 2) {
                outline.lineTo(corners[i], corners[i + 1]);
            }
            for (int i = 0; i < areas.size(); i++) {
                if (areas.get(i).getBounds2D().intersects(outline.getBounds2D())) {
                    Area common = new Area(outline);
                    common.intersect(areas.get(i));
                    if (!common.isEmpty()) {
                        overlaps.add(text + " overlaps " + texts.get(i));
                    }
                }
            }
            areas.add(new Area(outline));
        }
        assertThat(overlaps).isEmpty();
    }

    private static List<double[]> inFirstColour(Scene scene) {
        return scene.marks().stream()
                .flatMap(mark -> mark instanceof Mark.Stroke stroke && stroke.colour() == Theme.series(0)
                        ? stroke.paths().stream()
                        : Stream.empty())
                .toList();
    }

    private static List<Mark.Text> texts(Scene scene) {
        return scene.marks().stream()
                .filter(Mark.Text.class::isInstance)
                .map(Mark.Text.class::cast)
                .toList();
    }

    private static Mark.Text text(Scene scene, String content) {
        return texts(scene).stream()
                .filter(text -> text.text().equals(content))
                .findFirst()
                .orElseThrow();
    }
}
