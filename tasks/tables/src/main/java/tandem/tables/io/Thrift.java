package tandem.tables.io;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A struct in Thrift's compact protocol, in which Parquet describes itself. Fields are known by their numbers. */
final class Thrift {
    private static final int FIELDS = 20;
    private static final int DEEPEST = 16;

    private final @Nullable Object[] fields = new Object[FIELDS];

    /** Reads a struct and leaves the buffer after it. */
    static Thrift read(ByteBuffer in) {
        return struct(in, 0, new MemoryBudget());
    }

    private static Thrift struct(ByteBuffer in, int depth, MemoryBudget budget) {
        Thrift struct = new Thrift();
        budget.spend(128);
        long id = 0;
        for (int head = in.get() & 0xff; head != 0; head = in.get() & 0xff) {
            id = head >> 4 == 0 ? signed(in) : id + (head >> 4);
            int type = head & 15;
            Object value = type <= 2 ? Long.valueOf(type == 1 ? 1 : 0) : value(in, type, depth, budget);
            if (id >= 0 && id < FIELDS) {
                struct.fields[(int) id] = value;
            }
        }
        return struct;
    }

    private static Object value(ByteBuffer in, int type, int depth, MemoryBudget budget) {
        Objects.checkIndex(depth, DEEPEST);
        budget.spend(32);
        return switch (type) {
            case 1, 2, 3 -> (long) in.get();
            case 4, 5, 6 -> signed(in);
            case 7 -> in.getLong();
            case 8 -> {
                byte[] bytes = new byte[length(unsigned(in), in)];
                in.get(bytes);
                yield bytes;
            }
            case 9, 10 -> {
                int head = in.get() & 0xff;
                int size = length(head >> 4 == 15 ? unsigned(in) : head >> 4, in);
                List<Object> items = new ArrayList<>();
                while (items.size() < size) {
                    items.add(value(in, head & 15, depth + 1, budget));
                }
                yield items;
            }
            case 12 -> struct(in, depth + 1, budget);
            default -> throw FileException.damaged("its description of itself cannot be read");
        };
    }

    private static int length(long stated, ByteBuffer in) {
        if (stated < 0 || stated > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) stated;
    }

    /** A number in groups of seven bits, the lowest first. */
    static long unsigned(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            byte group = in.get();
            value |= (group & 0x7fL) << shift;
            if (group >= 0) {
                return value;
            }
        }
        throw FileException.damaged("a number has no end");
    }

    static long signed(ByteBuffer in) {
        long zigzag = unsigned(in);
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    boolean has(int id) {
        return fields[id] != null;
    }

    /** An integer that must be there, or a boolean as 0 or 1. */
    long number(int id) {
        return (Long) Objects.requireNonNull(fields[id]);
    }

    int integer(int id) {
        return Math.toIntExact(number(id));
    }

    long number(int id, long otherwise) {
        return has(id) ? number(id) : otherwise;
    }

    String text(int id) {
        return fields[id] instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : "";
    }

    /** An empty one if the field is not there. */
    Thrift struct(int id) {
        return fields[id] instanceof Thrift struct ? struct : new Thrift();
    }

    List<Thrift> structs(int id) {
        return fields[id] instanceof List<?> items
                ? items.stream().map(Thrift.class::cast).toList()
                : List.of();
    }
}
