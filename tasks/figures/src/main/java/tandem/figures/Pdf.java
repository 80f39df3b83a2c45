package tandem.figures;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes a scene as one page of PDF 1.4, with the font embedded, searchable text, and no date or id. */
final class Pdf {
    private static final HexFormat HEX = HexFormat.of();

    private final StringBuilder content = new StringBuilder();
    private final SortedSet<Long> opacities = new TreeSet<>();
    private final SortedMap<Integer, String> characters = new TreeMap<>();
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final List<Integer> offsets = new ArrayList<>();

    private Pdf() {}

    static byte[] of(Scene scene) {
        return new Pdf().write(scene);
    }

    private byte[] write(Scene scene) {
        Box page = scene.page();
        operator("cm 1 J 1 j", 1, 0, 0, -1, -page.left(), page.bottom());
        mark(new Mark.Fill(List.of(page.path()), 0xffffff, 1));
        scene.marks().forEach(this::mark);
        StringBuilder states = new StringBuilder();
        opacities.forEach(percent -> states.append("/A" + percent + "<</ca " + number(percent / 100.0) + ">>"));

        emit("%PDF-1.4\n%\u00e2\u00e3\u00cf\u00d3\n");
        object("<</Type/Catalog/Pages 2 0 R>>");
        object("<</Type/Pages/Kids[3 0 R]/Count 1>>");
        object("<</Type/Page/Parent 2 0 R/MediaBox[0 0 " + number(page.width()) + " " + number(page.height())
                + "]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>/ExtGState<<" + states + ">>>>>>");
        stream("", content.toString().getBytes(StandardCharsets.ISO_8859_1));
        font();
        int table = file.size();
        emit("xref\n0 " + (offsets.size() + 1) + "\n0000000000 65535 f \n");
        offsets.forEach(offset -> emit(Long.toString(10_000_000_000L + offset).substring(1) + " 00000 n \n"));
        emit("trailer\n<</Size " + (offsets.size() + 1) + "/Root 1 0 R>>\nstartxref\n" + table + "\n%%EOF\n");
        return file.toByteArray();
    }

    /** Objects 5 to 9. */
    private void font() {
        BitSet glyphs = new BitSet();
        StringBuilder widths = new StringBuilder();
        StringBuilder unicode = new StringBuilder("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <ffff> endcodespacerange
                """);
        characters.forEach((glyph, character) -> {
            glyphs.set(glyph);
            widths.append(glyph + "[" + number(1000 * Font.SANS.advance(glyph)) + "]");
            unicode.append("1 beginbfchar <" + HEX.toHexDigits(glyph, 4) + "> <"
                    + HEX.formatHex(character.getBytes(StandardCharsets.UTF_16BE)) + "> endbfchar\n");
        });
        unicode.append("endcmap CMapName currentdict /CMap defineresource pop end end\n");
        String name = "/" + subsetTag(glyphs) + "+" + Font.NAME;
        object("<</Type/Font/Subtype/Type0/BaseFont" + name
                + "/Encoding/Identity-H/DescendantFonts[6 0 R]/ToUnicode 9 0 R>>");
        object("<</Type/Font/Subtype/CIDFontType2/BaseFont" + name
                + "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
                + "/FontDescriptor 7 0 R/CIDToGIDMap/Identity/W[" + widths + "]>>");
        object("<</Type/FontDescriptor/FontName" + name + "/Flags 4/FontBBox[-544 -303 1302 980]/ItalicAngle 0"
                + "/Ascent 905/Descent -212/CapHeight 688/StemV 80/FontFile2 8 0 R>>");
        byte[] program = Font.SANS.subset(glyphs);
        stream("/Length1 " + program.length, program);
        stream("", unicode.toString().getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Six letters that tell subsets apart when several figures meet in one paper. */
    private static String subsetTag(BitSet glyphs) {
        StringBuilder tag = new StringBuilder();
        for (long rest = Integer.toUnsignedLong(glyphs.hashCode()); tag.length() < 6; rest /= 26) {
            tag.append((char) ('A' + rest % 26));
        }
        return tag.toString();
    }

    private void mark(Mark mark) {
        content.append("q ");
        switch (mark) {
            case Mark.Fill fill -> {
                if (fill.opacity() < 1) {
                    long percent = Math.round(100 * fill.opacity());
                    opacities.add(percent);
                    content.append("/A").append(percent).append(" gs ");
                }
                colour("rg", fill.colour());
                path(fill.paths(), "f");
            }
            case Mark.Facet facet -> {
                colour("rg", facet.colour());
                colour("RG", Theme.MESH);
                operator("w", Theme.MESH_WIDTH);
                path(List.of(facet.path()), "b");
            }
            case Mark.Stroke stroke -> {
                colour("RG", stroke.colour());
                operator("w", stroke.width());
                if (stroke.dash() > 0) {
                    content.append('[');
                    operator("] 0 d", stroke.dash(), stroke.gap());
                }
                path(stroke.paths(), "S");
            }
            case Mark.Text text -> text(text);
        }
        content.append(" Q\n");
    }

    private void path(List<double[]> paths, String paint) {
        for (double[] path : paths) {
            for (int i = 0; i < path.length; i += 2) {
                operator(i == 0 ? "m" : "l", path[i], path[i + 1]);
            }
            if (path.length == 2) {
                // Some viewers drop a line of no length.
                operator("l", path[0] + 0.01, path[1]);
            }
        }
        content.append(paint);
    }

    private void text(Mark.Text text) {
        double[] start = text.place(0, 0);
        colour("rg", Theme.INK);
        content.append("BT ");
        operator("Tm", text.cos(), -text.sin(), -text.sin(), -text.cos(), start[0], start[1]);
        Typesetter.Letter before = null;
        double origin = 0;
        for (Typesetter.Letter letter : Typesetter.letters(text.text())) {
            int glyph = letter.glyph();
            if (before == null || !letter.follows(before)) {
                content.append(before == null ? "/F " : "> Tj /F ");
                operator("Tf", letter.scale() * text.size());
                operator("Td", (letter.x() - origin) * text.size(), 0);
                operator("Ts <", letter.rise() * text.size());
                origin = letter.x();
            }
            characters.putIfAbsent(glyph, glyph == 0 ? "\ufffd" : Character.toString(letter.character()));
            content.append(HEX.toHexDigits(glyph, 4));
            before = letter;
        }
        content.append("> Tj ET");
    }

    private void colour(String name, int colour) {
        operator(name, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0, (colour & 0xff) / 255.0);
    }

    private void operator(String name, double... operands) {
        for (double operand : operands) {
            content.append(number(operand)).append(' ');
        }
        content.append(name).append('\n');
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 1000), 3)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void stream(String entries, byte[] data) {
        byte[] compressed = Zlib.compress(data);
        object("<</Filter/FlateDecode/Length " + compressed.length + entries + ">>\nstream\n"
                + new String(compressed, StandardCharsets.ISO_8859_1) + "\nendstream");
    }

    private void object(String body) {
        offsets.add(file.size());
        emit(offsets.size() + " 0 obj\n" + body + "\nendobj\n");
    }

    private void emit(String text) {
        file.writeBytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
