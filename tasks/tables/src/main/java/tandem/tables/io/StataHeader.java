package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Everything in a Stata file before the data.
 *
 * @param types by the codes of format 117 and later, in which 1 to 2045 is text of that width
 */
record StataHeader(
        int release,
        ByteOrder order,
        int rows,
        List<Integer> types,
        List<String> names,
        List<String> formats,
        List<String> labelSets,
        List<String> labels,
        long dataStart) {
    static final int LONGEST_FIXED_TEXT = 2045;
    static final int LONG_TEXT = 32768;
    static final int DOUBLE = 65526;
    static final int FLOAT = 65527;
    static final int LONG = 65528;
    static final int INT = 65529;
    static final int BYTE = 65530;

    static StataHeader read(Content content, Reading reading) throws IOException {
        try (StataInput in = new StataInput(content, ByteOrder.LITTLE_ENDIAN)) {
            return in.accept("<stata_dta>") ? tagged(in, reading) : untagged(in, reading);
        }
    }

    static int width(int type) {
        return switch (type) {
            case BYTE -> 1;
            case INT -> 2;
            case LONG, FLOAT -> 4;
            case DOUBLE, LONG_TEXT -> 8;
            default -> {
                if (type < 1 || type > LONGEST_FIXED_TEXT) {
                    throw FileException.damaged("a variable has the unknown type " + type);
                }
                yield type;
            }
        };
    }

    boolean isTagged() {
        return release >= 117;
    }

    int nameWidth() {
        return release >= 118 ? 129 : 33;
    }

    private static StataHeader tagged(StataInput in, Reading reading) throws IOException {
        in.expect("<header><release>");
        String number = new String(in.bytes(3), StandardCharsets.ISO_8859_1);
        if (!number.matches("11[789]")) {
            throw unsupported(CellException.shown(number));
        }
        int release = Integer.parseInt(number);
        boolean unicode = release >= 118;
        if (!unicode) {
            reading.options().encoding().ifPresent(reading::decodeAs);
        }
        in.expect("</release><byteorder>");
        ByteOrder order = in.accept("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        in.setOrder(order);
        in.expect((order == ByteOrder.BIG_ENDIAN ? "" : "LSF") + "</byteorder><K>");
        int indexWidth = release == 119 ? 4 : 2;
        int count = Limits.columns(in.unsigned(indexWidth));
        in.expect("</K><N>");
        int rows = Limits.rows(in.unsigned(unicode ? 8 : 4));
        in.expect("</N><label>");
        in.skip(in.unsigned(unicode ? 2 : 1));
        in.expect("</label><timestamp>");
        in.skip(in.unsigned(1));
        in.expect("</timestamp></header><map>");
        in.skip(14 * 8);
        in.expect("</map><variable_types>");
        List<Integer> types = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            types.add((int) in.unsigned(2));
        }
        in.expect("</variable_types><varnames>");
        List<String> names = texts(in, count, unicode ? 129 : 33, reading);
        in.expect("</varnames><sortlist>");
        in.skip((count + 1L) * indexWidth);
        in.expect("</sortlist><formats>");
        List<String> formats = texts(in, count, unicode ? 57 : 49, reading);
        in.expect("</formats><value_label_names>");
        List<String> labelSets = texts(in, count, unicode ? 129 : 33, reading);
        in.expect("</value_label_names><variable_labels>");
        List<String> labels = texts(in, count, unicode ? 321 : 81, reading);
        in.expect("</variable_labels><characteristics>");
        while (in.accept("<ch>")) {
            in.skip(in.unsigned(4));
            in.expect("</ch>");
        }
        in.expect("</characteristics><data>");
        return new StataHeader(release, order, rows, types, names, formats, labelSets, labels, in.position());
    }

    private static StataHeader untagged(StataInput in, Reading reading) throws IOException {
        int release = (int) in.unsigned(1);
        if (release < 110) {
            throw unsupported(Integer.toString(release));
        }
        reading.options().encoding().ifPresent(reading::decodeAs);
        ByteOrder order = in.unsigned(1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        in.setOrder(order);
        in.skip(2);
        int count = (int) in.unsigned(2);
        int rows = Limits.rows(in.unsigned(4));
        in.skip(81 + 18);
        List<Integer> types = new ArrayList<>();
        for (byte code : in.bytes(count)) {
            types.add(modernType(code & 0xff, release));
        }
        List<String> names = texts(in, count, 33, reading);
        in.skip(2 * (count + 1L));
        List<String> formats = texts(in, count, release >= 114 ? 49 : 12, reading);
        List<String> labelSets = texts(in, count, 33, reading);
        List<String> labels = texts(in, count, 81, reading);
        while (in.unsigned(1) != 0) {
            in.skip(in.unsigned(4));
        }
        in.skip(4);
        return new StataHeader(release, order, rows, types, names, formats, labelSets, labels, in.position());
    }

    private static int modernType(int code, int release) {
        if (release == 110) {
            int position = "bilfd".indexOf(code);
            return position >= 0 ? BYTE - position : code - 0x7f;
        }
        return code >= 251 ? BYTE - (code - 251) : code;
    }

    private static List<String> texts(StataInput in, int count, int width, Reading reading) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            texts.add(in.text(width, reading));
        }
        return texts;
    }

    private static FileException unsupported(String release) {
        return new FileException("has Stata format " + release + "; Tandem reads 110 to 119. Save it again in Stata,"
                + " without alias variables.");
    }
}
