package tandem.figures;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The shipped TrueType font, read directly so that no figure depends on AWT or on the machine's fonts. Liberation Sans
 * has the widths of Arial and Helvetica, so an SVG viewer that has any of the three keeps the layout. Only what this
 * font uses is read: a format 4 character map, long glyph offsets, and components placed by offsets.
 */
final class Font {
    static final Font SANS = new Font("LiberationSans-Regular.ttf");
    static final String NAME = "LiberationSans";
    static final double UNITS_PER_EM = 2048;

    private static final int CURVE_STEPS = 4;

    private final SortedMap<String, ByteBuffer> tables = new TreeMap<>();
    private final char[] glyphOf = new char[Character.MAX_VALUE + 1];
    private final Map<Integer, List<double[]>> outlines = new ConcurrentHashMap<>();

    private record Component(int glyph, int dx, int dy, double scaleX, double scaleY) {}

    private Font(String resource) {
        byte[] bytes;
        try (InputStream in = Objects.requireNonNull(Font.class.getResourceAsStream(resource), resource)) {
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer file = ByteBuffer.wrap(bytes);
        for (int at = 12; at < 12 + 16 * file.getChar(4); at += 16) {
            String tag = new String(bytes, at, 4, StandardCharsets.US_ASCII);
            tables.put(tag, file.slice(file.getInt(at + 8), file.getInt(at + 12)));
        }
        ByteBuffer maps = table("cmap");
        for (int at = 4; at < 4 + 8 * maps.getChar(2); at += 8) {
            if (maps.getChar(at) == 3 && maps.getChar(at + 2) == 1) {
                readCharacterMap(maps, maps.getInt(at + 4));
            }
        }
    }

    /** The glyph of a character, or 0, an empty box, if the font has none. */
    int glyph(int codePoint) {
        return codePoint < glyphOf.length ? glyphOf[codePoint] : 0;
    }

    /** In ems. */
    double advance(int glyph) {
        return table("hmtx").getChar(4 * Math.min(glyph, table("hhea").getChar(34) - 1)) / UNITS_PER_EM;
    }

    /** The box around the glyph's ink, in ems from its origin, with y downwards. */
    Box bounds(int glyph) {
        ByteBuffer data = data(glyph);
        if (data.limit() == 0) {
            return new Box(0, 0, 0, 0);
        }
        double left = data.getShort(2) / UNITS_PER_EM;
        double top = -data.getShort(8) / UNITS_PER_EM;
        return new Box(left, top, data.getShort(6) / UNITS_PER_EM - left, -data.getShort(4) / UNITS_PER_EM - top);
    }

    /** The glyph's contours as polygons, in font units with y upwards. */
    List<double[]> outline(int glyph) {
        return outlines.computeIfAbsent(glyph, this::readOutline);
    }

    /** A font file for embedding, in which only the given glyphs have outlines. Glyph numbers stay as they are. */
    byte[] subset(BitSet glyphs) {
        BitSet kept = new BitSet();
        keep(0, kept);
        glyphs.stream().forEach(glyph -> keep(glyph, kept));
        int count = table("maxp").getChar(4);
        ByteBuffer offsets = ByteBuffer.allocate(4 * count + 4);
        ByteBuffer metrics = ByteBuffer.allocate(table("hmtx").limit());
        ByteArrayOutputStream shapes = new ByteArrayOutputStream();
        for (int glyph = 0; glyph < count; glyph++) {
            if (kept.get(glyph)) {
                shapes.writeBytes(padded(data(glyph)));
                metrics.putInt(4 * glyph, table("hmtx").getInt(4 * glyph));
            }
            offsets.putInt(4 * glyph + 4, shapes.size());
        }
        SortedMap<String, ByteBuffer> parts = new TreeMap<>();
        for (String tag : List.of("cvt ", "fpgm", "hhea", "maxp", "prep")) {
            parts.put(tag, table(tag));
        }
        parts.put("head", ByteBuffer.wrap(padded(table("head"))).putInt(8, 0).limit(54));
        parts.put("glyf", ByteBuffer.wrap(shapes.toByteArray()));
        parts.put("hmtx", metrics);
        parts.put("loca", offsets);
        return assemble(parts);
    }

    private static byte[] assemble(SortedMap<String, ByteBuffer> parts) {
        int searched = Integer.highestOneBit(parts.size());
        ByteBuffer directory = ByteBuffer.allocate(12 + 16 * parts.size())
                .putInt(0x10000)
                .putChar((char) parts.size())
                .putChar((char) (16 * searched))
                .putChar((char) Integer.numberOfTrailingZeros(searched))
                .putChar((char) (16 * (parts.size() - searched)));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        parts.forEach((tag, part) -> {
            ByteBuffer words = ByteBuffer.wrap(padded(part));
            int checksum = 0;
            while (words.hasRemaining()) {
                checksum += words.getInt();
            }
            directory.put(tag.getBytes(StandardCharsets.US_ASCII)).putInt(checksum);
            directory.putInt(directory.capacity() + body.size()).putInt(part.limit());
            body.writeBytes(words.array());
        });
        return ByteBuffer.allocate(directory.capacity() + body.size())
                .put(directory.array())
                .put(body.toByteArray())
                .array();
    }

    private static byte[] padded(ByteBuffer data) {
        byte[] bytes = new byte[(data.limit() + 3) / 4 * 4];
        data.get(0, bytes, 0, data.limit());
        return bytes;
    }

    private void keep(int glyph, BitSet kept) {
        kept.set(glyph);
        components(data(glyph)).forEach(component -> keep(component.glyph(), kept));
    }

    private ByteBuffer table(String tag) {
        return Objects.requireNonNull(tables.get(tag), tag);
    }

    private ByteBuffer data(int glyph) {
        int start = table("loca").getInt(4 * glyph);
        return table("glyf").slice(start, table("loca").getInt(4 * glyph + 4) - start);
    }

    private void readCharacterMap(ByteBuffer maps, int start) {
        int stride = maps.getChar(start + 6);
        for (int at = start + 14; at < start + 14 + stride; at += 2) {
            int first = maps.getChar(at + stride + 2);
            int delta = maps.getShort(at + 2 * stride + 2);
            int pointer = at + 3 * stride + 2;
            int offset = maps.getChar(pointer);
            for (int code = first; code <= maps.getChar(at) && code < Character.MAX_VALUE; code++) {
                int base = offset == 0 ? code : maps.getChar(pointer + offset + 2 * (code - first));
                glyphOf[code] = (char) (offset != 0 && base == 0 ? 0 : base + delta);
            }
        }
    }

    private static List<Component> components(ByteBuffer data) {
        List<Component> components = new ArrayList<>();
        boolean more = data.limit() > 0 && data.getShort(0) < 0;
        data.position(more ? 10 : 0);
        while (more) {
            int flags = data.getChar();
            int glyph = data.getChar();
            int dx = (flags & 1) != 0 ? data.getShort() : data.get();
            int dy = (flags & 1) != 0 ? data.getShort() : data.get();
            double scaleX = (flags & 0xc8) != 0 ? data.getShort() / 16384.0 : 1;
            data.position(data.position() + ((flags & 0x80) != 0 ? 4 : 0));
            double scaleY = (flags & 0xc0) != 0 ? data.getShort() / 16384.0 : scaleX;
            components.add(new Component(glyph, dx, dy, scaleX, scaleY));
            more = (flags & 0x20) != 0;
        }
        return components;
    }

    private List<double[]> readOutline(int glyph) {
        ByteBuffer data = data(glyph);
        if (data.limit() > 0 && data.getShort(0) > 0) {
            return readContours(data);
        }
        List<double[]> contours = new ArrayList<>();
        for (Component component : components(data)) {
            for (double[] contour : readOutline(component.glyph())) {
                for (int i = 0; i < contour.length; i += 2) {
                    contour[i] = contour[i] * component.scaleX() + component.dx();
                    contour[i + 1] = contour[i + 1] * component.scaleY() + component.dy();
                }
                contours.add(contour);
            }
        }
        return contours;
    }

    private static List<double[]> readContours(ByteBuffer data) {
        int[] ends = new int[data.getShort(0)];
        Arrays.setAll(ends, i -> data.getChar(10 + 2 * i) + 1);
        int hints = 10 + 2 * ends.length;
        data.position(hints + 2 + data.getChar(hints));
        byte[] flags = new byte[ends[ends.length - 1]];
        int filled = 0;
        while (filled < flags.length) {
            byte flag = data.get();
            int copies = 1 + ((flag & 8) != 0 ? data.get() & 0xff : 0);
            Arrays.fill(flags, filled, filled + copies, flag);
            filled += copies;
        }
        int[] x = readCoordinates(data, flags, 2, 16);
        int[] y = readCoordinates(data, flags, 4, 32);
        List<double[]> contours = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            contours.add(flatten(x, y, flags, i == 0 ? 0 : ends[i - 1], ends[i]));
        }
        return contours;
    }

    private static int[] readCoordinates(ByteBuffer data, byte[] flags, int oneByte, int sameOrPositive) {
        int[] values = new int[flags.length];
        int value = 0;
        for (int i = 0; i < flags.length; i++) {
            boolean marked = (flags[i] & sameOrPositive) != 0;
            if ((flags[i] & oneByte) != 0) {
                value += (marked ? 1 : -1) * (data.get() & 0xff);
            } else if (!marked) {
                value += data.getShort();
            }
            values[i] = value;
        }
        return values;
    }

    /** A point off the curve controls a parabola between its neighbours, or halfway to those that are off it too. */
    private static double[] flatten(int[] x, int[] y, byte[] flags, int from, int to) {
        Points points = new Points();
        for (int i = from; i < to; i++) {
            if ((flags[i] & 1) != 0) {
                points.add(x[i], y[i]);
                continue;
            }
            int before = i == from ? to - 1 : i - 1;
            int after = i == to - 1 ? from : i + 1;
            for (int step = 0; step < CURVE_STEPS; step++) {
                double t = (double) step / CURVE_STEPS;
                double back = (1 - t) * (1 - t) * ((flags[before] & 1) != 0 ? 1 : 0.5);
                double on = t * t * ((flags[after] & 1) != 0 ? 1 : 0.5);
                points.add(
                        x[i] + back * (x[before] - x[i]) + on * (x[after] - x[i]),
                        y[i] + back * (y[before] - y[i]) + on * (y[after] - y[i]));
            }
        }
        return points.take();
    }
}
