package tandem.tables.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import tandem.tables.Names;

/** The files in a zip archive. Each is checked against its stated length and checksum as it is read. */
final class ZipArchive {
    private static final Pattern CLUTTER = Pattern.compile("(?s)__MACOSX/.*|(.*/)?(\\.[^/]*|Thumbs\\.db|)");
    private static final Pattern DATA =
            Pattern.compile("(?is).*\\.(dta|csv|tsv|tab|xlsx|parquet|arrow|feather|gz|zip)");

    /** Stored, Deflate, Deflate64 and bzip2. */
    private static final List<Integer> METHODS = List.of(0, 8, 9, 12);

    private final Content content;
    private final List<String> names;

    ZipArchive(Content content) throws IOException {
        this.content = content;
        try (ZipFile zip = open()) {
            names = Collections.list(zip.getEntries()).stream()
                    .map(ZipArchiveEntry::getName)
                    .toList();
        }
    }

    private ZipFile open() throws IOException {
        FileChannel channel = content.channel();
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw FileException.damaged("the list of files at the end of the zip archive cannot be read");
        }
    }

    List<String> names() {
        return names;
    }

    /** The member that the user named, or the only one that can be data. */
    String choose(Reading reading) {
        List<String> files =
                names.stream().filter(CLUTTER.asMatchPredicate().negate()).toList();
        List<String> data = files.size() == 1
                ? files
                : files.stream().filter(DATA.asMatchPredicate()).toList();
        Optional<String> wanted = reading.options().zipMember();
        List<String> matching = wanted.filter(files::contains)
                .map(List::of)
                .or(() -> wanted.map(name -> files.stream()
                        .filter(file -> Cells.key("/" + file).endsWith(Cells.key("/" + name)))
                        .toList()))
                .orElse(data);
        // One option serves all of a flow's files, so an archive of one file does not need to match it.
        List<String> chosen = files.size() == 1 ? files : matching;
        if (chosen.size() == 1) {
            reading.unpacked("zip as " + CellException.shown(chosen.getFirst()));
            return chosen.getFirst();
        }
        if (files.isEmpty()) {
            throw new FileException("is a zip archive with no file in it.");
        }
        throw new FileException(wanted.map(name -> "has no single member \"" + name + "\". ")
                        .orElse("holds several files. Name one with --set zip_member=NAME. ")
                + Names.suggest(wanted.orElse(""), files));
    }

    Content member(String name) {
        return new Unpacked(content, () -> {
            ZipFile zip = open();
            try {
                return checked(zip, name);
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        });
    }

    private InputStream checked(ZipFile zip, String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw FileException.damaged("its part " + CellException.shown(name) + " is not there");
        }
        if (!METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
            throw new FileException("has a password or an unusual kind of compression. Unpack it yourself.");
        }
        long limit = Limits.unpackedBytes(content.packedSize());
        if (entry.getSize() > limit) {
            throw Unpacked.tooLarge(limit);
        }
        CRC32 checksum = new CRC32();
        InputStream raw = zip.getInputStream(entry);
        return new Unpacked.Counting(new CheckedInputStream(raw, checksum)) {
            @Override
            void check(long count, boolean ended) {
                if (count > entry.getSize()
                        || ended && (count < entry.getSize() || checksum.getValue() != entry.getCrc())) {
                    throw FileException.damaged("a zip member does not have its stated length and checksum");
                }
            }

            @Override
            public void close() throws IOException {
                try (zip) {
                    raw.close();
                }
            }
        };
    }
}
