package tandem.tables.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tandem.tables.Frequency;
import tandem.tables.Source;
import tandem.tables.Table;

/** The simulated table that the scripts in src/test/samples write with other programs, and ways to make files. */
final class Sample {
    static final int ROWS = 150;
    static final List<ColumnRequest> REQUESTS = List.of(
            ColumnRequest.identifier("id"),
            ColumnRequest.time("date"),
            ColumnRequest.number("wage"),
            ColumnRequest.number("change"),
            ColumnRequest.number("flag"),
            ColumnRequest.identifier("city"));

    private static final Path FILE = temporaryFile();

    private Sample() {}

    static Table table() {
        return Table.empty()
                .with("id", texts(i -> (i < 100 ? "00" : "0") + i / 10))
                .with("date", texts(i -> Frequency.QUARTERLY.label(4 * 1990 + i % 10)))
                .with("wage", numbers(i -> i % 13 == 5 ? Double.NaN : (i * i - 500) / 7.0))
                .with("change", numbers(i -> i % 17 == 3 ? Double.NaN : i * 37 % 101 - 50))
                .with("flag", numbers(i -> i % 3 == 0 ? 1 : 0))
                .with(
                        "city",
                        texts(i -> List.of("Zürich", "Oslo", "São Paulo", "").get(i % 4)));
    }

    static List<String> texts(IntFunction<String> cell) {
        return IntStream.range(0, ROWS).mapToObj(cell).toList();
    }

    static double[] numbers(IntToDoubleFunction cell) {
        return IntStream.range(0, ROWS).mapToDouble(cell).toArray();
    }

    static byte[] resource(String name) {
        try (InputStream in = Sample.class.getResourceAsStream("/samples/" + name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file called "data" with these bytes. It lasts until the next call. */
    static Source source(byte[] bytes) {
        try {
            return Source.named("data", Files.write(FILE, bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static TableReader open(byte[] bytes) {
        return TableReader.of(source(bytes));
    }

    static TableReader open(String text) {
        return open(text, ReadOptions.withDefaults());
    }

    static TableReader open(String text, ReadOptions options) {
        return TableReader.of(source(text.getBytes(StandardCharsets.UTF_8)), options);
    }

    static byte[] written(Table table, BiConsumer<Table, OutputStream> writer) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.accept(table, out);
        return out.toByteArray();
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(out)) {
            packed.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static byte[] zip(List<String> names, byte[]... members) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i < members.length; i++) {
                ZipEntry entry = new ZipEntry(names.get(i));
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(members[i]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static Path temporaryFile() {
        try {
            Path file = Files.createTempFile("sample", "");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
