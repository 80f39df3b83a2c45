package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.RunRecord;
import tandem.store.internal.Store;
import tandem.store.internal.TaskRecord;

/** A store, an output folder and a bundle of format 1, from the toy flow. Every release opens them; none rewrites them. */
class FormatsIT {
    private Cli cli;

    @BeforeEach
    void copyFixtures(@TempDir Path folder) {
        Cli.copy(Cli.RESOURCES.resolve("format-1"), folder);
        cli = Cli.withToys(folder).with("TANDEM_STORE", "store");
    }

    @Test
    void theStoreAndTheRecordOpenWhole() {
        RunRecord run = cli.record("out");
        assertThat(run.format()).isEqualTo(1);
        try (Store store = Store.open(cli.path("store"))) {
            assertThat(store.runs().all()).containsExactly(run);
            for (TaskRecord task : run.tasks()) {
                assertThat(store.results().get(task.recipe().key())).contains(task.outputs());
            }
            assertThat(store.objects()
                            .table(run.task("clean_first")
                                    .orElseThrow()
                                    .outputs()
                                    .get("clean"))
                            .numbers("x"))
                    .containsExactly(1, 2, 4.5, 8);
        }
        assertThat(cli.ok("trace", "first_mean").out())
                .contains("= 3.875", run.input("first").orElseThrow().sha256());
        cli.ok("gc");
        cli.ok("publish", run.id(), "--to", "again");
        assertThat(cli.read("again/results/estimates.csv")).isEqualTo(cli.read("out/estimates.csv"));
    }

    @Test
    void theBundleVerifies() {
        assertThat(cli.ok("verify", "bundle").out())
                .contains(cli.read("bundle/DIGEST").strip())
                .containsPattern("estimates +identical");
    }
}
