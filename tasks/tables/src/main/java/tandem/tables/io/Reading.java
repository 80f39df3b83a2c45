package tandem.tables.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the parts of one reader share: the options, the way to decode text, and notes on the choices made. */
final class Reading {
    private static final int MOST_NOTES = 20;

    private final ReadOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private Charset charset = StandardCharsets.UTF_8;
    private String packing = "";

    Reading(ReadOptions options) {
        this.options = options;
    }

    ReadOptions options() {
        return options;
    }

    /** Says that cells arrive in another encoding than UTF-8. */
    void decodeAs(Charset stated) {
        charset = stated;
    }

    /** Bytes that are not UTF-8 are taken as Windows-1252, with a note: distinct cells stay distinct either way. */
    String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, charset);
        if (text.indexOf('\ufffd') < 0 || !charset.equals(StandardCharsets.UTF_8)) {
            return text;
        }
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            note("Text that is not UTF-8 was read as Windows-1252 (Latin-1). If its letters look wrong, name the code"
                    + " page, as in --set encoding=windows-1250.");
            char[] letters = new String(bytes, from, to - from, Charset.forName("windows-1252")).toCharArray();
            for (int i = 0; i < letters.length; i++) {
                // Five bytes have no letter in that code page.
                letters[i] = letters[i] == '\ufffd' ? (char) (bytes[from + i] & 0xff) : letters[i];
            }
            return new String(letters);
        }
    }

    void unpacked(String layer) {
        packing = ", in " + layer + packing;
    }

    /** Such as ", in gzip", to follow the name of the format. */
    String packing() {
        return packing;
    }

    synchronized void note(String sentence) {
        if (notes.size() < MOST_NOTES) {
            notes.add(sentence);
        }
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }
}
