package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;

/** A Parquet file. Only the chunks of the wanted columns are read, a page at a time. */
final class ParquetFormat implements Format {
    // Field numbers of parquet.thrift: FileMetaData, RowGroup, SchemaElement and KeyValue.
    private static final int SCHEMA = 2;
    private static final int FILE_ROWS = 3;
    private static final int ROW_GROUPS = 4;
    private static final int KEY_VALUES = 5;
    private static final int CHUNKS = 1;
    private static final int GROUP_ROWS = 3;
    private static final int NAME = 4;
    private static final int CHILDREN = 5;
    private static final int KEY = 1;
    private static final int VALUE = 2;

    private final Content content;
    private final List<Thrift> rowGroups;
    private final List<String> names = new ArrayList<>();
    private final List<Optional<ParquetType>> types = new ArrayList<>();

    /** Each column's place among the chunks of a row group, of which a nested column has several. */
    private final List<Integer> chunks = new ArrayList<>();

    ParquetFormat(Content content) throws IOException {
        this.content = content;
        Thrift footer;
        try (Blocks blocks = new Blocks(content)) {
            if (!blocks.endsWith("PAR1")) {
                throw FileException.damaged("the end of the Parquet file is not there");
            }
            int length = blocks.read(blocks.size() - 8, 4).getInt();
            footer = Thrift.read(blocks.read(blocks.size() - 8 - length, length));
        }
        rowGroups = footer.structs(ROW_GROUPS);
        long rows = rowGroups.stream()
                .mapToLong(group -> Limits.rows(group.number(GROUP_ROWS)))
                .sum();
        if (rows != Limits.rows(footer.number(FILE_ROWS))) {
            throw FileException.damaged("its row groups do not add up to the stated number of rows");
        }
        List<Thrift> schema = footer.structs(SCHEMA);
        List<ArrowField> hints = arrowFields(footer);
        int count = Limits.columns(schema.getFirst().number(CHILDREN, 0));
        int next = 1;
        int leaves = 0;
        for (int j = 0; j < count; j++) {
            Thrift element = schema.get(next);
            Optional<ArrowField> hint = hints.size() == count ? Optional.of(hints.get(j)) : Optional.empty();
            names.add(element.text(NAME));
            types.add(element.number(CHILDREN, 0) > 0 ? Optional.empty() : ParquetType.of(element, hint));
            chunks.add(leaves);
            for (long pending = 1; pending > 0; pending--) {
                long children = schema.get(next++).number(CHILDREN, 0);
                leaves += children == 0 ? 1 : 0;
                pending += children;
            }
        }
    }

    /** R and pandas store the Arrow schema too, and it alone knows time zones and periods. */
    private static List<ArrowField> arrowFields(Thrift footer) {
        for (Thrift pair : footer.structs(KEY_VALUES)) {
            if (pair.text(KEY).equals("ARROW:schema")) {
                ByteBuffer bytes = Blocks.wrap(Base64.getMimeDecoder().decode(pair.text(VALUE)));
                Message message = Message.getRootAsMessage(bytes.position(bytes.getInt(0) == -1 ? 8 : 4));
                return ArrowFormat.fieldsOf((Schema) Objects.requireNonNull(message.header(new Schema())));
            }
        }
        return List.of();
    }

    @Override
    public void scan(List<Target> targets) throws IOException {
        try (Blocks blocks = new Blocks(content)) {
            for (Thrift group : rowGroups) {
                List<Thrift> stored = group.structs(CHUNKS);
                for (Target target : targets) {
                    Thrift chunk = stored.get(chunks.get(target.column()));
                    new ParquetChunk(blocks, chunk, types.get(target.column()).orElseThrow(), target.sink())
                            .send(group.integer(GROUP_ROWS));
                }
            }
        }
    }

    @Override
    public String description() {
        return "Parquet";
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Optional<String> unreadable(int column) {
        return types.get(column).isPresent() ? Optional.empty() : Optional.of(Meanings.OTHER);
    }
}
