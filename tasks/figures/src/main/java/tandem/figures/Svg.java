package tandem.figures;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** Writes a scene as SVG, with its text as text and no ids, styles or links, so that many can share a page. */
final class Svg {
    /** Whole twentieths of a point, each relative to the last, make for short paths. */
    private static final int UNITS = 20;

    private static final double SHORT_TEXT = 15;

    private final StringBuilder out = new StringBuilder();

    private Svg() {}

    static byte[] of(Scene scene) {
        return new Svg().write(scene).getBytes(StandardCharsets.UTF_8);
    }

    private String write(Scene scene) {
        Box page = scene.page();
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"tandem\"");
        attribute("width", (int) page.width() + "pt");
        attribute("height", (int) page.height() + "pt");
        attribute(
                "viewBox",
                units(page.left()) + " " + units(page.top()) + " " + units(page.width()) + " " + units(page.height()));
        attribute("font-family", "'Liberation Sans',Arial,Helvetica,Arimo,sans-serif");
        attribute("font-size", units(Theme.TICK_SIZE));
        attribute("fill", colour(Theme.INK));
        out.append(" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
        mark(new Mark.Fill(List.of(page.path()), 0xffffff, 1));
        boolean inMesh = false;
        for (Mark mark : scene.marks()) {
            if (inMesh != mark instanceof Mark.Facet) {
                inMesh = !inMesh;
                out.append(
                        inMesh
                                ? "<g stroke=\"" + colour(Theme.MESH) + "\" stroke-width=\"" + units(Theme.MESH_WIDTH)
                                        + "\">\n"
                                : "</g>\n");
            }
            mark(mark);
        }
        return out.append(inMesh ? "</g>\n" : "").append("</svg>\n").toString();
    }

    private void mark(Mark mark) {
        switch (mark) {
            case Mark.Fill fill -> {
                path(fill.paths(), "z");
                attribute("fill", colour(fill.colour()));
                if (fill.opacity() < 1) {
                    attribute("fill-opacity", Math.round(100 * fill.opacity()) / 100.0);
                }
            }
            case Mark.Facet facet -> {
                path(List.of(facet.path()), "z");
                attribute("fill", colour(facet.colour()));
            }
            case Mark.Stroke stroke -> {
                path(stroke.paths(), "");
                attribute("fill", "none");
                attribute("stroke", colour(stroke.colour()));
                attribute("stroke-width", units(stroke.width()));
                if (stroke.dash() > 0) {
                    attribute("stroke-dasharray", units(stroke.dash()) + " " + units(stroke.gap()));
                }
            }
            case Mark.Text text -> text(text);
        }
        out.append(mark instanceof Mark.Text ? "</text>\n" : "/>\n");
    }

    private void path(List<double[]> paths, String end) {
        out.append("<path d=\"");
        for (double[] path : paths) {
            out.append('M').append(units(path[0])).append(' ').append(units(path[1]));
            out.append(path.length == 2 ? "h0" : "l");
            for (int i = 2; i < path.length; i++) {
                long step = units(path[i]) - units(path[i - 2]);
                out.append(i == 2 || step < 0 ? "" : " ").append(step);
            }
            out.append(end);
        }
        out.append('"');
    }

    private void text(Mark.Text text) {
        out.append("<text");
        attribute("x", units(text.x()));
        attribute("y", units(text.y()));
        if (text.size() != Theme.TICK_SIZE) {
            attribute("font-size", units(text.size()));
        }
        if (text.anchor() > 0) {
            attribute("text-anchor", text.anchor() < 1 ? "middle" : "end");
        }
        if (text.width() > SHORT_TEXT) {
            // A viewer that falls back on a wider font would otherwise clip or overlap labels.
            attribute("textLength", units(text.width()));
            attribute("lengthAdjust", "spacingAndGlyphs");
        }
        if (text.degrees() != 0) {
            double degrees = Math.round(-10 * text.degrees()) / 10.0;
            attribute("transform", "rotate(" + degrees + " " + units(text.x()) + " " + units(text.y()) + ")");
        }
        out.append('>');
        double rise = 0;
        for (Typesetter.Run run : Typesetter.runs(text.text())) {
            String escaped =
                    run.text().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            if (run.rise() == rise) {
                out.append(escaped);
            } else {
                out.append("<tspan");
                attribute("dy", units((rise - run.rise()) * text.size()));
                attribute("font-size", units(run.scale() * text.size()));
                out.append('>').append(escaped).append("</tspan>");
            }
            rise = run.rise();
        }
    }

    private void attribute(String name, Object value) {
        out.append(' ').append(name).append("=\"").append(value).append('"');
    }

    private static String colour(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour, 6);
    }

    private static long units(double points) {
        return Math.round(points * UNITS);
    }
}
