package tandem.tables.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;

/** An Arrow IPC file (which Feather 2 is) or stream, from any program. */
final class ArrowFormat implements Format {
    private final Content content;
    private final boolean stream;
    private final List<ArrowField> fields;
    private final List<String> names = new ArrayList<>();
    private final Map<String, String> attributes = new TreeMap<>();

    /** Where the dictionaries and record batches start, in the order in which they apply. */
    private final List<Long> messages = new ArrayList<>();

    private record Framed(Message message, long body) {}

    ArrowFormat(Content content) throws IOException {
        this.content = content;
        stream = !content.signature().startsWith("ARROW1");
        MemoryBudget budget = new MemoryBudget();
        Schema schema;
        try (Blocks blocks = new Blocks(content)) {
            schema = stream ? indexStream(blocks, budget) : indexFile(blocks, budget);
        }
        if (schema.endianness() != Endianness.Little) {
            throw new FileException("is a big-endian Arrow file, which Tandem does not read. Write it as Parquet.");
        }
        fields = fieldsOf(schema);
        for (ArrowField field : fields) {
            names.add(field.name());
            budget.spend(8L * names.getLast().length());
        }
        for (int i = 0; i < schema.customMetadataLength(); i++) {
            KeyValue pair = schema.customMetadata(i);
            String value = Objects.requireNonNullElse(pair.value(), "");
            budget.spend(128 + 2L * (pair.key().length() + value.length()));
            // These name library versions, on which no result may depend.
            if (!pair.key().matches("pandas|r|PANDAS_ATTRS|ARROW:.*")) {
                attributes.put(pair.key(), value);
            }
        }
    }

    static List<ArrowField> fieldsOf(Schema schema) {
        List<ArrowField> fields = new ArrayList<>();
        for (int j = 0; j < Limits.columns(schema.fieldsLength()); j++) {
            fields.add(new ArrowField(schema.fields(j)));
        }
        return fields;
    }

    private Schema indexFile(Blocks blocks, MemoryBudget budget) throws IOException {
        if (!blocks.endsWith("ARROW1")) {
            throw FileException.damaged("the end of the Arrow file is not there");
        }
        int length = blocks.read(blocks.size() - 10, 4).getInt();
        Footer footer = Footer.getRootAsFooter(blocks.read(blocks.size() - 10 - length, length));
        for (int i = 0; i < footer.dictionariesLength(); i++) {
            messages.add(footer.dictionaries(i).offset());
        }
        for (int i = 0; i < footer.recordBatchesLength(); i++) {
            long offset = footer.recordBatches(i).offset();
            if (i > 0 && offset <= messages.getLast()) {
                throw FileException.damaged("its batches overlap");
            }
            messages.add(offset);
        }
        budget.spend(32L * messages.size());
        return Objects.requireNonNull(footer.schema());
    }

    private Schema indexStream(Blocks blocks, MemoryBudget budget) throws IOException {
        Framed first = message(blocks, 0);
        long position = first.body();
        // Without the closing mark, a stream cut between two batches would pass for a whole one.
        while (blocks.read(position, 8).getInt(4) != 0) {
            Framed next = message(blocks, position);
            messages.add(position);
            budget.spend(32);
            position = next.body() + Math.clamp(next.message().bodyLength(), 0, blocks.size());
        }
        return (Schema) Objects.requireNonNull(first.message().header(new Schema()));
    }

    private static Framed message(Blocks blocks, long position) throws IOException {
        long start = position + (blocks.read(position, 4).getInt() == -1 ? 8 : 4);
        int length = blocks.read(start - 4, 4).getInt();
        return new Framed(Message.getRootAsMessage(blocks.read(start, length)), start + length);
    }

    @Override
    public void scan(List<Target> targets) throws IOException {
        Map<Long, List<ArrowBatch.Array>> dictionaries = new HashMap<>();
        MemoryBudget budget = new MemoryBudget();
        long rows = 0;
        try (Blocks blocks = new Blocks(content)) {
            for (long position : messages) {
                Framed framed = message(blocks, position);
                if (framed.message().headerType() == MessageHeader.DictionaryBatch) {
                    DictionaryBatch batch = (DictionaryBatch) framed.message().header(new DictionaryBatch());
                    Optional<ArrowField> user = targets.stream()
                            .map(target -> fields.get(target.column()))
                            .filter(field -> field.isEncoded() && field.dictionaryId() == batch.id())
                            .findFirst();
                    if (user.isPresent()) {
                        List<ArrowBatch.Array> parts = dictionaries.computeIfAbsent(batch.id(), _ -> new ArrayList<>());
                        while (!batch.isDelta() && !parts.isEmpty()) {
                            budget.spend(-parts.removeLast().bytes());
                        }
                        parts.add(new ArrowBatch(blocks, batch.data(), framed.body()).values(user.get()));
                        budget.spend(parts.getLast().bytes());
                    }
                } else {
                    RecordBatch batch = (RecordBatch) framed.message().header(new RecordBatch());
                    rows = Limits.rows(rows + Limits.rows(batch.length()));
                    send(new ArrowBatch(blocks, batch, framed.body()), targets, dictionaries);
                }
            }
        }
    }

    private void send(ArrowBatch batch, List<Target> targets, Map<Long, List<ArrowBatch.Array>> dictionaries)
            throws IOException {
        int column = 0;
        for (Target target : targets) {
            while (column < target.column()) {
                batch.skip(fields.get(column++));
            }
            ArrowField field = fields.get(column++);
            ArrowField.Decoder decoder = field.decoder().orElseThrow();
            boolean encoded = field.isEncoded();
            ArrowBatch.Array array = encoded ? batch.indices() : batch.values(field);
            List<ArrowBatch.Array> parts =
                    encoded ? dictionaries.getOrDefault(field.dictionaryId(), List.of()) : List.of();
            for (int row = 0; row < array.length(); row++) {
                if (!encoded || array.isNull(row)) {
                    send(array, row, decoder, target.sink());
                    continue;
                }
                long index = field.index(array.buffers().getFirst(), row);
                int part = 0;
                while (index >= parts.get(part).length()) {
                    index -= parts.get(part++).length();
                }
                send(parts.get(part), Math.toIntExact(index), decoder, target.sink());
            }
        }
    }

    private static void send(ArrowBatch.Array array, int index, ArrowField.Decoder decoder, CellSink sink) {
        if (array.isNull(index)) {
            sink.missing();
        } else {
            decoder.send(array.buffers(), index, sink);
        }
    }

    @Override
    public String description() {
        return stream ? "Arrow stream" : "Arrow (Feather)";
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Optional<String> unreadable(int column) {
        return fields.get(column).decoder().isPresent() ? Optional.empty() : Optional.of(Meanings.OTHER);
    }

    @Override
    public Map<String, String> attributes() {
        return attributes;
    }
}
