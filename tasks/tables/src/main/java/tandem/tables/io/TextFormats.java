package tandem.tables.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;

/** Works out the encoding and the delimiter of a text file. */
final class TextFormats {
    /** In order of preference when two fit equally well. */
    private static final String DELIMITERS = "\t;|, ";

    /** Stands for the delimiter of a file with one column. */
    private static final char NONE = '\n';

    private static final int SNIFFED_BYTES = 1 << 18;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([\t;|,:~^ ])\"?[\r\n]");

    private record Encoding(Charset charset, int markLength) {}

    private TextFormats() {}

    static Format open(Content content, Reading reading) throws IOException {
        Encoding encoding = encoding(content.head(), reading.options().encoding());
        byte[] start;
        try (InputStream in = asUtf8(content, encoding)) {
            start = in.readNBytes(SNIFFED_BYTES);
        }
        refuseOtherContent(start);
        char delimiter = reading.options().delimiter().isPresent()
                ? reading.options().delimiter().get()
                : delimiter(start, reading);
        String kind = encoding.charset().equals(StandardCharsets.UTF_8) ? "text" : encoding.charset() + " text";
        GridFormat.Opener opener = new GridFormat.Opener() {
            @Override
            public Rows open() throws IOException {
                return new DelimitedRows(asUtf8(content, encoding), delimiter, reading);
            }

            @Override
            public long lines() throws IOException {
                boolean asStored =
                        content instanceof Content.Plain && encoding.charset().equals(StandardCharsets.UTF_8);
                return asStored ? PlainLines.count(content) : 0;
            }
        };
        return new GridFormat(opener, kind + " with " + describe(delimiter), delimiter, reading);
    }

    private static Encoding encoding(byte[] head, Optional<Charset> stated) {
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\ufeff".getBytes(Charset.forName(name));
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                return new Encoding(Charset.forName(name), mark.length);
            }
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        for (int side = 0; side < 2; side++) {
            if (4 * zeros[side] > head.length && 20 * zeros[1 - side] < head.length) {
                return new Encoding(side == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
            }
        }
        return new Encoding(stated.orElse(StandardCharsets.UTF_8), 0);
    }

    private static InputStream asUtf8(Content content, Encoding encoding) throws IOException {
        InputStream in = content.stream();
        in.skipNBytes(encoding.markLength());
        return encoding.charset().equals(StandardCharsets.UTF_8)
                ? in
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(in, encoding.charset().newDecoder()))
                        .setCharset(StandardCharsets.UTF_8)
                        .get();
    }

    private static void refuseOtherContent(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, 2048), StandardCharsets.ISO_8859_1);
        if (text.startsWith("version https://git-lfs")) {
            throw new FileException("is a Git LFS pointer, not the data. Fetch them with git lfs pull.");
        }
        if (Pattern.compile("(?i)\\s*(<!doctype|<html|<\\?xml|\\[?\\s*\\{\\s*\")")
                .matcher(text)
                .lookingAt()) {
            throw new FileException("holds HTML, XML or JSON, not a table. Download or export it as CSV.");
        }
        if (text.chars().filter(c -> c < '\t' || c > '\r' && c < 0x1a).count() * 50 > text.length() + 50) {
            throw new FileException("is in no format that Tandem reads: delimited text, Stata .dta, xlsx, Parquet,"
                    + " Arrow or Feather, or one of these in .gz or .zip.");
        }
    }

    /** The delimiter that splits the most rows alike and into the most numbers. */
    private static char delimiter(byte[] start, Reading reading) throws IOException {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        Matcher hint = EXCEL_HINT.matcher(text);
        if (hint.lookingAt()) {
            return hint.group(1).charAt(0);
        }
        List<Character> present = DELIMITERS
                .chars()
                .filter(c -> text.indexOf(c) >= 0)
                .mapToObj(c -> (char) c)
                .toList();
        if (present.equals(List.of(','))) {
            return ',';
        }
        char best = NONE;
        long bestScore = 0;
        for (char candidate : present) {
            long score = score(start, candidate, reading.options());
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static long score(byte[] start, char delimiter, ReadOptions options) throws IOException {
        List<SampleRow> sample;
        try (Rows rows = new DelimitedRows(new ByteArrayInputStream(start), delimiter, new Reading(options))) {
            sample = SampleRow.take(rows, options.headerLine().orElse(1), 100).stream()
                    .filter(row -> !row.isComment())
                    .toList();
        } catch (FileException e) {
            return 0;
        }
        List<SampleRow> split = sample.stream().filter(row -> row.count() > 1).toList();
        if (split.isEmpty()) {
            return 0;
        }
        int usual = usualCount(split);
        List<SampleRow> alike =
                split.stream().filter(row -> row.count() == usual).toList();
        long values = alike.stream().mapToLong(SampleRow::valueCount).sum();
        boolean credible = values >= alike.size() / 2 && values > 0 && 4 * alike.size() >= sample.size()
                || alike.size() == sample.size()
                || delimiter != ' ' && 2 * alike.size() >= sample.size();
        // Spaces also part words and thousands, so any other delimiter that fits comes first.
        return !credible ? 0 : delimiter == ' ' ? 1 : 1 + alike.size() + values;
    }

    /** The most frequent number of cells; of several, the largest. */
    static int usualCount(List<SampleRow> rows) {
        Map<Integer, Integer> frequencies = new TreeMap<>();
        rows.forEach(row -> frequencies.merge(row.count(), 1, Integer::sum));
        return frequencies.entrySet().stream()
                .reduce((a, b) -> b.getValue() >= a.getValue() ? b : a)
                .orElseThrow()
                .getKey();
    }

    private static String describe(char delimiter) {
        return switch (delimiter) {
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case ' ' -> "spaces";
            case NONE -> "one column";
            default -> "\"" + delimiter + "\" between cells";
        };
    }
}
