package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import tandem.numerics.BadInputException;
import tandem.tables.Table;

/** Damaged and outsize files. {@link DamagedFilesTest} runs this in a JVM that dies if its small heap fills. */
final class SmallHeapTrials {
    private static final byte[] TELLING = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff, '"', '\n', ',', '<'};

    private SmallHeapTrials() {}

    public static void main(String[] arguments) throws IOException {
        int trials = Integer.parseInt(arguments[0]);
        List<String> names = new ArrayList<>(OtherProgramsTest.STATA);
        names.addAll(OtherProgramsTest.COLUMNAR);
        names.addAll(List.of("r-table.txt", "r-csv2.csv", "openpyxl.xlsx"));
        Map<String, byte[]> files = new LinkedHashMap<>();
        names.forEach(name -> files.put(name, Sample.resource(name)));
        files.put("own.arrow", Sample.written(Sample.table(), ArrowTables::write));
        files.put("own.dta", Sample.written(Sample.table(), StataWriter::write));
        files.put("csv.gz", Sample.gzip(Sample.written(Sample.table(), CsvWriter::write)));
        files.put("dta.zip", Sample.zip(List.of("a.dta"), Sample.resource("haven-113.dta")));
        Random random = new Random(1);
        for (int trial = 0; trial < trials; trial++) {
            files.forEach((name, bytes) -> survive(name, mutated(bytes, random)));
            Map<String, byte[]> parts = unzip(Sample.resource("openpyxl.xlsx"));
            parts.replaceAll((_, bytes) -> random.nextInt(4) == 0 ? mutated(bytes, random) : bytes);
            survive("xlsx parts", Workbooks.of(parts));
        }
        files.forEach((name, bytes) -> {
            // Text, and value labels in old Stata files, may end anywhere; so the cut falls in the first half.
            for (int cut = 0; cut < 5 && !name.startsWith("r-"); cut++) {
                refuse(Arrays.copyOf(bytes, random.nextInt(16, bytes.length / 2)), "cut short");
            }
        });
        lyingHeaders();
        outsizeFiles();
        onlyWantedColumnsAreHeld();
    }

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
            // Lengths and offsets are mostly near the ends.
            int near = random.nextInt(Math.min(bytes.length, 1200));
            int at = List.of(near, bytes.length - 1 - near, random.nextInt(bytes.length))
                    .get(random.nextInt(3));
            switch (random.nextInt(3)) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> bytes[at] = (byte) random.nextInt();
                default ->
                    Arrays.fill(
                            bytes,
                            at,
                            Math.min(bytes.length, at + random.nextInt(1, 5)),
                            TELLING[random.nextInt(TELLING.length)]);
            }
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    /** A changed byte may be a changed value, so the file is either read or refused by name. */
    private static void survive(String name, byte[] bytes) {
        try {
            TableReader reader = Sample.open(bytes);
            reader.readAll();
            reader.read(Sample.REQUESTS);
        } catch (BadInputException e) {
            assertClear(name, e);
        }
        try {
            if (name.contains("arrow")) {
                ArrowTables.read(Sample.source(bytes));
            }
        } catch (BadInputException e) {
            assertClear(name, e);
        }
    }

    private static void assertClear(String name, BadInputException refusal) {
        assertThat(refusal.getMessage()).as(name).matches("(?s)data[ ,].*[.?]").doesNotContain("Exception");
    }

    private static void lyingHeaders() {
        byte[] modern = Sample.written(Sample.table(), StataWriter::write);
        int count = new String(modern, StandardCharsets.ISO_8859_1).indexOf("<N>") + 3;
        Blocks.wrap(modern).putLong(count, 1_999_999_999);
        refuse(modern, "promises 1,999,999,999 rows, and it ends after");
        refuse(Sample.gzip(modern), "promises 1,999,999,999 rows, and it ends after");
        Blocks.wrap(modern).putLong(count, 1L << 40);
        refuse(modern, "the limit is 2,000,000,000");
        Blocks.wrap(modern).putLong(count, 100);
        refuse(modern, "</data><strls> is not where the header says");
        byte[] old = Sample.resource("pandas-114-little.dta");
        Blocks.wrap(old).putInt(6, 100);
        assertThatThrownBy(() -> Sample.open(old).readAll()).hasMessageContaining("damaged");
        byte[] zip = Sample.zip(List.of("a.csv"), Workbooks.utf8("a,b\n" + "1,2\n".repeat(100)));
        int size = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
        Blocks.wrap(zip).putInt(size, 204);
        refuse(zip, "stated length and checksum");
        Blocks.wrap(zip).putInt(size, 2_000_000_000);
        refuse(zip, "unpacks to more than 256 MB");
        refuse(ParquetFiles.of(Sample.table(), 1_999_999_999), "needs more memory");
    }

    private static void outsizeFiles() {
        refuse(Workbooks.utf8("a,b\n1,2\n3," + "x".repeat(2 << 20) + "\n"), "line 3: cell 2 is longer than 1 MB");
        refuse(Workbooks.utf8("a,".repeat(120_001) + "\n"), "more than 120,000 columns");
        refuse(packed("a,b\n1,2\n", "x", 20), "longer than 16 MB");
        refuse(packed("a,b\n", "1,2\n", 64), "needs more memory");
        refuse(packed("a,b\n1,2\n", " ".repeat(65_535) + "\n", 300), "unpacks to more than 256 MB");
        Map<String, byte[]> parts = Workbooks.parts(Sample.table());
        parts.put(Workbooks.SHEET, Workbooks.utf8("<worksheet><row r='" + "1".repeat(5 << 20) + "'/></worksheet>"));
        refuse(Workbooks.of(parts), "longer than 1 MB");
        parts.put(Workbooks.SHEET, Workbooks.utf8("<!DOCTYPE w [<!ENTITY e '7'>]><w><row><c><v>&e;</v></c></row></w>"));
        refuse(Workbooks.of(parts), "not well-formed XML");
    }

    private static void onlyWantedColumnsAreHeld() {
        String header = "x,y" + ",other".repeat(126) + "\n";
        byte[] file = packed(header, "1,".repeat(127) + "1\n", 32);
        Table table = Sample.open(file).read(List.of(ColumnRequest.number("y")));
        assertThat(table.rowCount()).isEqualTo(32 << 12);
    }

    /** A gzip file of a start and some megabytes of one repeated text, made without holding them. */
    private static byte[] packed(String start, String repeated, int megabytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Sample.gzip(Workbooks.utf8(start)));
        byte[] member = Sample.gzip(Workbooks.utf8(repeated.repeat((1 << 20) / repeated.length())));
        for (int i = 0; i < megabytes; i++) {
            out.writeBytes(member);
        }
        return out.toByteArray();
    }

    private static void refuse(byte[] bytes, String message) {
        assertThatThrownBy(() -> Sample.open(bytes).readAll())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Map<String, byte[]> unzip(byte[] bytes) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        }
        return parts;
    }
}
