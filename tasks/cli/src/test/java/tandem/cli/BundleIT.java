package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.Checksums;
import tandem.store.internal.Disk;

/** Publishing, and verifying as a data editor would: from the bundle alone, trusting nothing in it. */
class BundleIT {
    @TempDir
    static Path author;

    private static String digest;

    private Cli editor;

    @BeforeAll
    static void publish() {
        Cli cli = Cli.withToys(author);
        cli.ok("run", "toy.yaml");
        digest = cli.ok("publish", "outputs/toy", "--to", "open", "--source", "first=Typed in.")
                .out()
                .strip();
        cli.ok("publish", "outputs/toy", "--to", "closed", "--restricted", "first");
        cli.run("publish", "outputs/toy", "--to", "open").expect(2);
    }

    @BeforeEach
    void receive(@TempDir Path folder) {
        editor = Cli.withToys(folder);
        Cli.copy(author.resolve("open"), folder.resolve("a bundle"));
        Cli.copy(author.resolve("closed"), folder.resolve("closed"));
    }

    @Test
    void aBundleVerifiesAnywhere() {
        Cli.Result result = editor.ok("verify", "a bundle", "--digest", digest.substring("Digest: ".length()));
        assertThat(result.out())
                .contains(digest, "Verified: 6 exhibits identical")
                .containsPattern("report.html +identical");
        assertThat(result.err()).contains("ran summary");
        assertThat(editor.read("a bundle/README.md"))
                .contains("## Dataset list", "Typed in.", "Seed 1: `draw`", "results/tables/draws.csv");
        editor.run("verify", "a bundle", "--digest", "0".repeat(64)).expect(1);
    }

    @Test
    void aRestrictedInputAppearsByHashAlone() {
        assertThat(Disk.filesBelow(editor.path("closed")))
                .noneMatch(
                        file -> file.endsWith("first.csv") || file.endsWith("clean.csv") || file.endsWith("clean.dta"))
                .noneMatch(file -> new String(Disk.read(file), StandardCharsets.ISO_8859_1).contains("\n4.5"))
                .anyMatch(file -> file.endsWith("clean_second_clean.csv"));
        assertThat(editor.run("verify", "closed").expect(2).err()).contains("--set first=FILE");
        assertThat(editor.run("verify", "closed", "--set", "first=second.csv")
                        .expect(2)
                        .err())
                .contains("is not the file");
        assertThat(editor.ok("verify", "closed", "--set", "first=first.csv").out())
                .containsPattern("tables/clean +identical");
    }

    @Test
    void oneChangedByteFailsByFileName() throws IOException {
        Path bundle = editor.path("a bundle");
        for (Path file : Disk.filesBelow(bundle)) {
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= 1;
            Files.write(file, bytes);
            assertThat(Checksums.check(bundle).problems())
                    .anyMatch(
                            problem -> problem.contains(bundle.relativize(file).toString()));
            if (file.endsWith("draws.csv")) {
                assertThat(editor.run("verify", "a bundle").expect(1).err())
                        .contains("results/tables/draws.csv has been changed");
            }
            bytes[bytes.length / 2] ^= 1;
            Files.write(file, bytes);
        }
        editor.write("a bundle/extra.txt", "");
        assertThat(Checksums.check(bundle).problems()).containsExactly("extra.txt has been added");
    }

    @Test
    void aResealedForgeryIsCaughtByRecomputing() {
        edit("results/estimates.csv", "first_mean,3.875,", "first_mean,3.8750000000001,");
        edit("results/tables/clean.csv", "4.5", "4.6");
        edit("results/report.html", "3.88", "9.99");
        assertThat(editor.run("verify", "a bundle").expect(1).out())
                .containsPattern("estimates +within tolerance")
                .containsPattern("tables/clean +different .*published 4.6, recomputed 4.5")
                .containsPattern("report.html +different")
                .containsPattern("tables/draws +identical");
    }

    @Test
    void aForgedRecordOrStataFileIsCaughtToo() {
        edit("results/run.json", "\"most\": \"100\"", "\"most\": \"999\"");
        edit("results/tables/clean.csv", "4.5", "4.50");
        edit("results/tables/clean.dta", "x", "y");
        assertThat(editor.run("verify", "a bundle").expect(1).out())
                .containsPattern("run.json +different .*clean_first")
                .containsPattern("report.html +not checked")
                .containsPattern("tables/clean +different");
    }

    @Test
    void pathsCannotLeaveTheBundle() throws IOException {
        edit("bundle.json", "inputs/first/first.csv", "../first.csv");
        assertThat(editor.run("verify", "a bundle").expect(2).err()).contains("../first.csv", "not one of its files");
        Files.delete(editor.path("closed/inputs/second/second.csv"));
        Files.createSymbolicLink(editor.path("closed/inputs/second/second.csv"), editor.path("second.csv"));
        assertThat(editor.run("verify", "closed").expect(1).err()).contains("second.csv is a link");
    }

    @Test
    void aFlowCanRunOnlyOperatorsAndReadOnlyTheBundle() {
        String outside = editor.path("second.csv").toString();
        for (String file : List.of("flow/toy.yaml", "results/run.json")) {
            edit(file, "{{ inputs.second }}", outside);
        }
        assertThat(editor.run("verify", "a bundle").expect(1).err()).contains("is not an input of this run");
        for (String file : List.of("flow/toy.yaml", "results/run.json")) {
            edit(file, "io.kestra.plugin.core.flow.ForEach", "io.kestra.plugin.core.log.Log");
        }
        assertThat(editor.run("verify", "a bundle").expect(2).err())
                .contains("is not allowed")
                .doesNotContain("Starting Kestra");
    }

    /** Edits a file and seals the bundle again, as a forger would. */
    private void edit(String file, String from, String to) {
        String text = editor.read("a bundle/" + file);
        assertThat(text).contains(from);
        editor.write("a bundle/" + file, text.replace(from, to));
        List.of(Checksums.LIST, Checksums.DIGEST).forEach(seal -> Disk.deleteTree(editor.path("a bundle/" + seal)));
        Checksums.seal(editor.path("a bundle"));
    }
}
