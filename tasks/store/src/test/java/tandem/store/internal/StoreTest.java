package tandem.store.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    @TempDir
    Path folder;

    @Test
    void anEntryThatPointsElsewhereIsAMiss() throws IOException {
        try (Store store = Store.open(folder)) {
            String right = store.objects().put(new byte[] {1});
            String wrong = store.objects().put(new byte[] {2});
            store.results().put("key", Map.of("table", right));
            assertThat(store.results().get("key")).contains(Map.of("table", right));
            Path entry = folder.resolve("results/key");
            Files.writeString(entry, Files.readString(entry).replace(right, wrong));
            assertThat(store.results().get("key")).isEmpty();
            Files.writeString(entry, "{}");
            assertThat(store.results().get("key")).isEmpty();
        }
    }

    @Test
    void aFailedWriteLeavesNothingBehind() {
        try (Store store = Store.open(folder)) {
            assertThatThrownBy(() -> store.objects().put(out -> {
                        out.write(new byte[100_000]);
                        throw new IOException("No space left on device");
                    }))
                    .hasMessageContaining("the disk is full");
            assertThat(Disk.filesBelow(folder))
                    .map(file -> file.getFileName().toString())
                    .containsExactly("format", "lock");
        }
    }

    @Test
    void somebodysOwnFolderOrALaterFormatIsRefused() throws IOException {
        Files.createDirectory(folder.resolve("results"));
        assertThatThrownBy(() -> Store.open(folder)).hasMessageContaining("is not a Tandem store");
        Files.writeString(folder.resolve("format"), "2\n");
        assertThatThrownBy(() -> Store.open(folder)).hasMessageContaining("has format 2");
    }

    @Test
    void aCheckpointComesBackWholeOrNotAtAll() throws IOException {
        Path file = folder.resolve("state");
        new FileCheckpoint(file, Duration.ZERO).offer(() -> new double[] {1.5, Double.NaN, -0.0});
        assertThat(new FileCheckpoint(file, Duration.ZERO).restore().orElseThrow())
                .containsExactly(1.5, Double.NaN, -0.0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[40] ^= 1;
        Files.write(file, bytes);
        assertThat(new FileCheckpoint(file, Duration.ZERO).restore()).isEmpty();
    }
}
