package tandem.tables.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** A Stata .dta file. It is read from start to end, so that a packed one need not be unpacked to disk. */
final class StataFormat implements Format {
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int LARGEST_LONG = 2_147_483_620;
    private static final byte[] UNSEEN = new byte[0];

    private final Content content;
    private final Reading reading;
    private final StataHeader header;
    private final int[] offsets;
    private final int rowWidth;
    private Optional<Map<String, SortedMap<Integer, String>>> labelSets = Optional.empty();

    /** The references of a strL column, whose text follows the data. */
    private record Deferred(CellSink sink, LongStream.Builder keys) {}

    StataFormat(Content content, Reading reading) throws IOException {
        this.content = content;
        this.reading = reading;
        header = StataHeader.read(content, reading);
        offsets = new int[header.types().size() + 1];
        for (int j = 1; j < offsets.length; j++) {
            offsets[j] = offsets[j - 1] + StataHeader.width(header.types().get(j - 1));
        }
        rowWidth = offsets[offsets.length - 1];
        if (rowWidth > Limits.LINE_BYTES) {
            throw new FileException("has rows longer than 16 MB, the limit.");
        }
        long room = content.size().orElse(Long.MAX_VALUE) - header.dataStart();
        if ((long) rowWidth * header.rows() > room) {
            throw cutShort(room / rowWidth);
        }
    }

    private FileException cutShort(long rowsFound) {
        return FileException.damaged("its header promises " + Limits.count(header.rows()) + " rows, and it ends after "
                + Limits.count(rowsFound));
    }

    @Override
    public void scan(List<Target> targets) throws IOException {
        MemoryBudget budget = new MemoryBudget();
        Map<Long, byte[]> longTexts = new HashMap<>();
        Map<Integer, Deferred> deferred = new TreeMap<>();
        List<StataClock> clocks = targets.stream()
                .map(target -> StataClock.of(header.formats().get(target.column())))
                .toList();
        try (StataInput in = new StataInput(content, header.order())) {
            in.skip(header.dataStart());
            int blockRows = Math.max(1, BLOCK_BYTES / rowWidth);
            ByteBuffer block = ByteBuffer.allocate(Math.min(blockRows, header.rows()) * rowWidth)
                    .order(header.order());
            for (long done = 0; done < header.rows(); done += blockRows) {
                int length = (int) Math.min(blockRows, header.rows() - done) * rowWidth;
                int found = in.fill(block.array(), length);
                if (found < length) {
                    throw cutShort(done + found / rowWidth);
                }
                for (int k = 0; k < targets.size(); k++) {
                    Target target = targets.get(k);
                    if (header.types().get(target.column()) != StataHeader.LONG_TEXT) {
                        send(block, length, target, clocks.get(k));
                        continue;
                    }
                    Deferred column =
                            deferred.computeIfAbsent(k, _ -> new Deferred(target.sink(), LongStream.builder()));
                    for (int at = offsets[target.column()]; at < length; at += rowWidth) {
                        long key = longTextKey(block.array(), at);
                        budget.spend(longTexts.putIfAbsent(key, UNSEEN) == null ? 96 : 16);
                        column.keys().add(key);
                    }
                }
            }
            readTail(in, longTexts, budget);
        }
        deferred.values()
                .forEach(column -> column.keys().build().forEach(key -> {
                    byte[] text = longTexts.getOrDefault(key, UNSEEN);
                    if (text == UNSEEN && key != 0) {
                        throw FileException.damaged("the text of a strL is not there");
                    }
                    column.sink().text(text, 0, StataInput.textEnd(text, 0, text.length));
                }));
    }

    private void send(ByteBuffer block, int length, Target target, StataClock clock) {
        int type = header.types().get(target.column());
        for (int at = offsets[target.column()]; at < length; at += rowWidth) {
            if (type <= StataHeader.LONGEST_FIXED_TEXT) {
                target.sink().text(block.array(), at, StataInput.textEnd(block.array(), at, at + type));
            } else {
                clock.send(number(block, at, type), target.sink());
            }
        }
    }

    /** The 27 largest values of each type are . and .a to .z; before format 113 only the largest was missing. */
    private double number(ByteBuffer block, int at, int type) {
        int spare = header.release() >= 113 ? 0 : 26;
        return switch (type) {
            case StataHeader.BYTE -> block.get(at) > 100 + spare ? Double.NaN : block.get(at);
            case StataHeader.INT -> block.getShort(at) > 32_740 + spare ? Double.NaN : block.getShort(at);
            case StataHeader.LONG -> block.getInt(at) > LARGEST_LONG + spare ? Double.NaN : block.getInt(at);
            case StataHeader.FLOAT -> block.getFloat(at) >= 0x1p127f ? Double.NaN : block.getFloat(at);
            default -> block.getDouble(at) >= 0x1p1023 ? Double.NaN : block.getDouble(at);
        };
    }

    private long longTextKey(byte[] bytes, int at) {
        int variableBytes = header.release() == 117 ? 4 : header.release() == 118 ? 2 : 3;
        return key(
                StataInput.unsigned(bytes, at, variableBytes, header.order()),
                StataInput.unsigned(bytes, at + variableBytes, 8 - variableBytes, header.order()));
    }

    private static long key(long variable, long observation) {
        return observation << 24 ^ variable;
    }

    /** Reads to the end, which shows whether the header told the truth. Fills in the long texts that are wanted. */
    private void readTail(StataInput in, Map<Long, byte[]> longTexts, MemoryBudget budget) throws IOException {
        if (header.isTagged()) {
            in.expect("</data><strls>");
            while (in.accept("GSO")) {
                long key = key(in.unsigned(4), in.unsigned(header.release() == 117 ? 4 : 8));
                in.skip(1);
                long length = in.unsigned(4);
                if (!longTexts.containsKey(key)) {
                    in.skip(length);
                } else if (length > Limits.CELL_BYTES + 1) {
                    throw new FileException("has a strL longer than 1 MB, the limit for a cell.");
                } else {
                    budget.spend(length);
                    longTexts.put(key, in.bytes(length));
                }
            }
            in.expect("</strls><value_labels>");
        }
        Map<String, SortedMap<Integer, String>> sets = new HashMap<>();
        while (header.isTagged() ? in.accept("<lbl>") : !in.atEnd()) {
            long length = in.unsigned(4);
            String name = in.text(header.nameWidth(), reading);
            in.skip(3);
            budget.spend(256);
            sets.put(name, labelSet(in.bytes(length), header.order(), budget));
            in.expect(header.isTagged() ? "</lbl>" : "");
        }
        in.expect(header.isTagged() ? "</value_labels></stata_dta>" : "");
        // A packed file's checksum is checked on reaching the end.
        in.atEnd();
        labelSets = Optional.of(sets);
    }

    private SortedMap<Integer, String> labelSet(byte[] bytes, ByteOrder order, MemoryBudget budget) {
        ByteBuffer table = ByteBuffer.wrap(bytes).order(order);
        int count = bytes.length < 8 ? -1 : table.getInt(0);
        if (count < 0 || 8 + 8L * count + table.getInt(4) != bytes.length) {
            throw FileException.damaged("what follows the stated number of rows is not a set of value labels");
        }
        SortedMap<Integer, String> labels = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            int from = 8 + 8 * count + table.getInt(8 + 4 * i);
            int value = table.getInt(8 + 4 * count + 4 * i);
            int to = StataInput.textEnd(bytes, from, bytes.length);
            budget.spend(96 + 2L * (to - from));
            if (value <= LARGEST_LONG) {
                labels.put(value, reading.decode(bytes, from, to));
            }
        }
        return labels;
    }

    @Override
    public SortedMap<Integer, String> valueLabels(int column) throws IOException {
        String name = header.labelSets().get(column);
        if (!name.isEmpty() && labelSets.isEmpty()) {
            scan(List.of());
        }
        return new TreeMap<>(labelSets.orElse(Map.of()).getOrDefault(name, new TreeMap<>()));
    }

    @Override
    public String description() {
        return "Stata format " + header.release();
    }

    @Override
    public List<String> names() {
        return header.names();
    }

    @Override
    public String label(int column) {
        return header.labels().get(column);
    }

    @Override
    public String place(int row) {
        return "observation " + (row + 1L);
    }
}
