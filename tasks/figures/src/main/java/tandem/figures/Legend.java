package tandem.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.figures.Layer.Kind;

/** Gives each series of a figure its look, in the order they appear, and draws the key to them. */
final class Legend {
    private static final double KEY_WIDTH = 20;
    private static final double KEY_GAP = 4;
    private static final double ENTRY_GAP = 14;
    private static final double ROW = 13;

    private final Map<String, Integer> colours = new LinkedHashMap<>();
    private final Map<String, Integer> shapes = new LinkedHashMap<>();
    private final Map<String, Integer> dashes = new LinkedHashMap<>();
    private final Map<String, Map<Kind, Style>> entries = new LinkedHashMap<>();

    /** A layer and its look. */
    record Styled(Layer layer, Style style) {}

    /** The layers of one plot, from back to front. */
    List<Styled> style(List<Layer> layers) {
        List<Styled> styled = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            Style style = styleOf(layers, i);
            styled.add(new Styled(layer, style));
            if (!Typesetter.clean(layer.series()).isEmpty() && layer.hasData()) {
                entries.computeIfAbsent(layer.series(), _ -> new EnumMap<>(Kind.class))
                        .merge(layer.kind(), style, Legend::either);
            }
        }
        styled.sort(Comparator.comparingInt(each -> each.layer().kind().depth()));
        return styled;
    }

    /** Draws the entries in centred rows below {@code top}, and returns the height they take. */
    double draw(Canvas canvas, double centre, double top, double width) {
        List<String> names = List.copyOf(entries.keySet());
        List<String> labels = names.stream()
                .map(name -> Typesetter.wrap(name, Theme.LEGEND_SIZE, width - KEY_WIDTH - KEY_GAP, 1)
                        .getFirst())
                .toList();
        int columns = names.size();
        while (columns > 1 && starts(labels, columns)[columns] - ENTRY_GAP > width) {
            columns--;
        }
        if (columns == 0) {
            return 0;
        }
        int rows = Math.ceilDiv(names.size(), columns);
        int even = Math.ceilDiv(names.size(), rows);
        columns = starts(labels, even)[even] - ENTRY_GAP <= width ? even : columns;
        double[] starts = starts(labels, columns);
        double left = Math.clamp(
                centre - (starts[columns] - ENTRY_GAP) / 2, 0, Math.max(0, width - starts[columns] + ENTRY_GAP));
        int i = 0;
        for (Map<Kind, Style> styles : entries.values()) {
            Box key = new Box(left + starts[i % columns], top + 8 + ROW * (i / columns), KEY_WIDTH, 9);
            styles.values().forEach(style -> drawKey(canvas, key, style));
            canvas.text(List.of(labels.get(i++)), key.right() + KEY_GAP, key.centreY(), Theme.LEGEND_SIZE, 0, 0);
        }
        return 6 + ROW * rows;
    }

    /** Where each column starts, and last where one more would. */
    private static double[] starts(List<String> labels, int columns) {
        double[] starts = new double[columns + 1];
        for (int column = 0; column < columns; column++) {
            double widest = 0;
            for (int i = column; i < labels.size(); i += columns) {
                widest = Math.max(widest, Typesetter.width(labels.get(i), Theme.LEGEND_SIZE));
            }
            starts[column + 1] = starts[column] + KEY_WIDTH + KEY_GAP + widest + ENTRY_GAP;
        }
        return starts;
    }

    private static void drawKey(Canvas canvas, Box key, Style style) {
        switch (style.kind()) {
            case SPAN, HISTOGRAM, BARS -> canvas.fill(key, style.colour(), style.opacity());
            case BAND -> {
                for (int i = 0; i <= style.variant(); i++) {
                    canvas.fill(key, style.colour(), style.opacity());
                }
            }
            case POINTS ->
                canvas.add(style.markers(List.of(new double[] {key.centreX(), key.centreY()}), Theme.MARKER_SIZE));
            default ->
                canvas.add(style.line()
                        .along(List.of(
                                new double[] {key.left() + 0.4, key.centreY(), key.right() - 0.4, key.centreY()})));
        }
    }

    /** A band that has borrowed several colours is grey in the key. */
    private static Style either(Style first, Style second) {
        return first.colour() == second.colour() ? first : new Style(first.kind(), Theme.GREY, first.variant());
    }

    private Style styleOf(List<Layer> layers, int index) {
        Layer layer = layers.get(index);
        Kind kind = layer.kind();
        if (kind.isGuide()) {
            boolean plain = kind == Kind.SPAN || layer.series().isEmpty();
            return new Style(
                    kind, kind == Kind.SPAN ? Theme.SHADE : Theme.GREY, plain ? 0 : 1 + number(dashes, layer.series()));
        }
        String owner = owner(layers, index);
        int variant = kind == Kind.POINTS ? number(shapes, owner) : 0;
        for (int i = 0; kind == Kind.BAND && i < layers.size(); i++) {
            Layer other = layers.get(i);
            if (other.kind() == Kind.BAND
                    && !other.series().equals(layer.series())
                    && owner(layers, i).equals(owner)
                    && other.breadth() > layer.breadth()) {
                variant++;
            }
        }
        return new Style(kind, Theme.series(number(colours, owner)), variant);
    }

    /** The series whose colour a layer takes. */
    private static String owner(List<Layer> layers, int index) {
        Layer layer = layers.get(index);
        String owner = layer.series();
        if (layer.kind() != Kind.BAND) {
            return owner;
        }
        boolean settled = false;
        for (int i = 0; i < layers.size(); i++) {
            Layer other = layers.get(i);
            if (other.kind().depth() >= Kind.LINE.depth()) {
                if (other.series().equals(layer.series())) {
                    return layer.series();
                }
                owner = settled ? owner : other.series();
                settled = i > index;
            }
        }
        return owner;
    }

    private static int number(Map<String, Integer> numbers, String series) {
        return numbers.computeIfAbsent(series, _ -> numbers.size());
    }
}
