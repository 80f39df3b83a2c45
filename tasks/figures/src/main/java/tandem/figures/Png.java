package tandem.figures;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** Paints a scene and writes it as a PNG of 216 dots an inch, or fewer if the figure is huge. */
final class Png {
    private static final double PIXELS_PER_POINT = 3;
    private static final double MOST_PIXELS = 2e7;
    private static final double POINTS_PER_METRE = 72 / 0.0254;
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    private Png() {}

    static byte[] of(Scene scene) {
        Box page = scene.page();
        double zoom = Math.min(PIXELS_PER_POINT, Math.sqrt(MOST_PIXELS / (page.width() * page.height())));
        Raster raster = new Raster(page, zoom);
        scene.marks().forEach(mark -> paint(raster, mark));

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(raster.width).putInt(raster.height);
        chunk(file, "IHDR", header.put(new byte[] {8, 2, 0, 0, 0}).array());
        int perMetre = (int) Math.round(zoom * POINTS_PER_METRE);
        ByteBuffer density = ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre);
        chunk(file, "pHYs", density.put((byte) 1).array());
        chunk(file, "IDAT", Zlib.compress(raster.scanLines));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static void paint(Raster raster, Mark mark) {
        switch (mark) {
            case Mark.Fill fill -> raster.fill(fill.paths(), fill.colour(), fill.opacity());
            case Mark.Text text -> raster.fill(letters(text), Theme.INK, 1);
            case Mark.Facet facet -> {
                raster.fill(List.of(facet.path()), facet.colour(), 1);
                raster.stroke(List.of(Paths.closed(facet.path())), Theme.MESH, Theme.MESH_WIDTH);
            }
            case Mark.Stroke stroke -> {
                List<double[]> pieces = new ArrayList<>();
                for (double[] path : stroke.paths()) {
                    pieces.addAll(stroke.dash() > 0 ? Paths.dashes(path, stroke.dash(), stroke.gap()) : List.of(path));
                }
                raster.stroke(pieces, stroke.colour(), stroke.width());
            }
        }
    }

    private static List<double[]> letters(Mark.Text text) {
        Mark.Text pen = text.fromStart();
        List<double[]> contours = new ArrayList<>();
        for (Typesetter.Letter letter : Typesetter.letters(text.text())) {
            for (double[] contour : Font.SANS.outline(letter.glyph())) {
                double[] scaled = new double[contour.length];
                for (int i = 0; i < contour.length; i++) {
                    double origin = i % 2 == 0 ? letter.x() : letter.rise();
                    scaled[i] = text.size() * (origin + contour[i] * letter.scale() / Font.UNITS_PER_EM);
                }
                contours.add(pen.place(scaled));
            }
        }
        return contours;
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
