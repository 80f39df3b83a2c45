package tandem.store.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import tandem.numerics.Checkpoint;

/** Keeps a computation's state in a file, led by its hash so that a damaged one is ignored. */
public final class FileCheckpoint implements Checkpoint {
    private static final int SEAL = 32;

    private final Path file;
    private final Duration interval;
    private long lastSaved = System.nanoTime();

    public FileCheckpoint(Path file, Duration interval) {
        this.file = file;
        this.interval = interval;
    }

    @Override
    public Optional<double[]> restore() {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            // There is none, or another run of the same task has just finished and removed it.
            return Optional.empty();
        }
        if (bytes.length < SEAL || !Arrays.equals(bytes, 0, SEAL, seal(bytes), 0, SEAL)) {
            return Optional.empty();
        }
        double[] state = new double[(bytes.length - SEAL) / Double.BYTES];
        ByteBuffer.wrap(bytes).position(SEAL).asDoubleBuffer().get(state);
        return Optional.of(state);
    }

    @Override
    public synchronized void offer(Supplier<double[]> state) {
        if (System.nanoTime() - lastSaved < interval.toNanos()) {
            return;
        }
        double[] values = state.get();
        ByteBuffer bytes = ByteBuffer.allocate(SEAL + values.length * Double.BYTES);
        bytes.position(SEAL).asDoubleBuffer().put(values);
        Disk.write(file, bytes.put(0, seal(bytes.array())).array());
        lastSaved = System.nanoTime();
    }

    private static byte[] seal(byte[] bytes) {
        return Hashes.digest().digest(Arrays.copyOfRange(bytes, SEAL, bytes.length));
    }
}
