package tandem.tables.io;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import tandem.tables.Source;

/** Tells a file's format by its first bytes, unpacking it first if need be. */
final class Formats {
    private static final int MOST_LAYERS = 3;
    private static final Pattern OLD_STATA = Pattern.compile("[\\x66-\\x74][\\x01\\x02]\\x01");
    private static final Pattern BZIP2 = Pattern.compile("BZh\\d1AY&SY");

    private record Refused(String signature, String what, String remedy) {}

    private static final List<Refused> REFUSED = List.of(
            new Refused(
                    "\\xd0\\xcf\\x11\\xe0",
                    "an old .xls workbook, or one with a password",
                    "Save it as .xlsx without a password."),
            new Refused("FEA1", "a Feather file of version 1", "Write it with arrow::write_feather or to_feather."),
            new Refused("PARE[\\x00-\\x1f]", "an encrypted Parquet file", "Write it without encryption."),
            new Refused("RD[ABX][23]\n|[XB]\n\0", "an R data file", "Write it with haven::write_dta or write.csv."),
            new Refused("\\$FL[23]", "an SPSS file", "Save it as Stata .dta or CSV."),
            new Refused("\0{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*", "a SAS file", "Export it as Stata .dta or CSV."),
            new Refused("MATLAB \\d\\.\\d MAT", "a MATLAB file", "Export it with writetable."),
            new Refused("%PDF", "a PDF document", "Find the data as CSV or xlsx."),
            new Refused(
                    "\\xfd7zXZ|7z\\xbc\\xaf|Rar!\\x1a|(?s).{257}ustar", "an xz, 7z, rar or tar archive", "Unpack it."));

    private Formats() {}

    static Format open(Source source, Reading reading) throws IOException {
        Content content = new Content.Plain(source);
        if (content.packedSize() > Limits.FILE_BYTES) {
            throw new FileException("is larger than 1 TB, the limit.");
        }
        for (int layer = 0; layer <= MOST_LAYERS; layer++) {
            Content packed = content;
            String signature = content.signature();
            if (signature.startsWith("\u001f\u008b")) {
                reading.unpacked("gzip");
                content = new Unpacked(
                        packed, () -> Unpacked.wrap(packed.stream(), in -> new GZIPInputStream(in, 1 << 16)));
            } else if (signature.startsWith("(\u00b5/\u00fd")) {
                reading.unpacked("Zstandard");
                content = new Unpacked(packed, () -> Unpacked.wrap(packed.stream(), ZstdInputStream::new));
            } else if (BZIP2.matcher(signature).lookingAt()) {
                reading.unpacked("bzip2");
                content = new Unpacked(
                        packed,
                        () -> Unpacked.wrap(
                                packed.stream(),
                                in -> new BZip2CompressorInputStream(new BufferedInputStream(in), true)));
            } else if (signature.startsWith("PK\u0003\u0004") || signature.startsWith("PK\u0005\u0006")) {
                ZipArchive archive = new ZipArchive(packed);
                if (Workbook.isOne(archive)) {
                    return new Workbook(archive, reading).open();
                }
                content = archive.member(archive.choose(reading));
            } else {
                return unpacked(content, signature, reading);
            }
        }
        throw new FileException("is packed more than " + MOST_LAYERS + " times over. Unpack it.");
    }

    private static Format unpacked(Content content, String signature, Reading reading) throws IOException {
        if (signature.startsWith("<stata_dta>") || OLD_STATA.matcher(signature).lookingAt()) {
            return new StataFormat(content, reading);
        }
        if (signature.startsWith("ARROW1\0") || signature.startsWith("\u00ff\u00ff\u00ff\u00ff")) {
            return new ArrowFormat(content);
        }
        if (signature.startsWith("PAR1") && !signature.matches("(?s)PAR1[\\w,;\t ].*")) {
            return new ParquetFormat(content);
        }
        for (Refused refused : REFUSED) {
            if (Pattern.compile(refused.signature()).matcher(signature).lookingAt()) {
                throw new FileException("is " + refused.what() + ", which Tandem does not read. " + refused.remedy());
            }
        }
        return TextFormats.open(content, reading);
    }
}
