package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.store.internal.RunRecord;
import tandem.store.internal.TaskRecord.Status;

/** The main study, end to end. */
class IncomeRiskIT {
    private static final String OUT = "outputs/income-risk";
    private static final List<String> PANEL_ONLY = List.of("clean_panel", "moments", "process", "process_figures");

    @TempDir
    static Path finished;

    @TempDir
    Path folder;

    @BeforeAll
    static void runOnce() {
        Cli cli = Cli.in(finished);
        tool("strace")
                .ifPresent(strace -> cli.under(
                        strace,
                        "-f",
                        "--seccomp-bpf",
                        "-qq",
                        "-o",
                        "sockets",
                        "-e",
                        "signal=none",
                        "-e",
                        "trace=connect,bind,listen,sendto,sendmmsg"));
        assertThat(cli.ok("run", "income-risk", "--threads", "2").out()).contains("income risk is their own");
    }

    @Test
    void aRunOpensNoNetworkConnection() {
        Assumptions.assumeTrue(tool("strace").isPresent(), "strace is not installed");
        assertThat(Cli.in(finished).read("sockets")).doesNotContain("AF_INET");
    }

    @Test
    @Tag("long")
    void oneThreadAndAGermanLocaleGiveTheSameBytes() {
        Cli cli = Cli.in(folder)
                .with("TANDEM_JAVA_OPTS", "-Duser.language=de -Duser.country=DE -Duser.timezone=Europe/Berlin");
        cli.ok("run", "income-risk", "--threads", "1");
        assertThat(cli.hashes(OUT))
                .hasSizeGreaterThan(50)
                .isEqualTo(Cli.in(finished).hashes(OUT));
        assertThat(cli.read(OUT + "/report.html")).isEqualTo(Cli.in(finished).read(OUT + "/report.html"));
    }

    @Test
    @Tag("long")
    void aVintageThatDiffersOnlyOutsideTheWindowRerunsCleaningAlone() throws Exception {
        Cli.copy(finished, folder);
        Cli cli = Cli.in(folder);
        String macro = Files.readString(Cli.HOME.resolve("data/macro.csv"));
        cli.write("older.csv", macro.substring(0, macro.indexOf("\n2009,1,") + 1));
        cli.ok("run", "income-risk", "--set", "clean_macro.end=2007Q4");
        assertThat(cli.ran(OUT)).contains("factor").doesNotContainAnyElementsOf(PANEL_ONLY);
        cli.ok("run", "income-risk", "--set", "clean_macro.end=2007Q4", "--set", "macro=older.csv");
        assertThat(cli.ran(OUT)).containsExactly("clean_macro");
    }

    @Test
    @Tag("long")
    void fiveVintagesOfFredQdRunThePanelTasksOnce() {
        Cli cli = Cli.in(folder);
        List<String> command = new ArrayList<>(List.of(
                "vintages",
                "income-risk",
                "--out",
                "all",
                "--over",
                "macro=" + Cli.reference("fred") + "/fredqd_*.csv"));
        Stream.of(
                        "panel=" + Cli.reference("psid/psid_heads_1967_1996.csv"),
                        "id=person",
                        "income=earnings / price",
                        "keep=sex == 1 & age >= 25 & age <= 60 & earnings > 0",
                        "series=gdp=GDPC1|GDPC96,consumption=PCECC96,investment=GPDIC1|GPDIC96,unemployment=UNRATE")
                .forEach(setting -> command.addAll(List.of("--set", setting)));
        cli.ok(command.toArray(String[]::new));
        List<RunRecord> runs = Stream.of("2015", "2020Q3", "2023Q3", "2024Q4", "2025Q2")
                .map(name -> cli.record("all/fredqd_to" + name))
                .toList();
        for (String task : PANEL_ONLY) {
            assertThat(runs)
                    .filteredOn(run -> run.task(task).orElseThrow().status() == Status.RAN)
                    .hasSize(1);
        }
        assertThat(cli.read("all/tables/vintages.csv")).contains("\nfredqd_to2015,split,", "\nfredqd_to2025Q2,split,");
        assertThat(cli.ok("diff", "all/fredqd_to2015", "all/fredqd_to2020Q3").out())
                .contains("periods added", "GDPC96 to GDPC1", "cells revised");
    }

    @Test
    void theReportFitsNarrowAndWideScreensInARealBrowser() throws Exception {
        Optional<String> browser = tool("chromium").or(() -> tool("google-chrome"));
        Assumptions.assumeTrue(browser.isPresent(), "Chromium is not installed");
        // The report allows no script, so a page of our own measures it in frames.
        Files.copy(finished.resolve(OUT + "/report.html"), folder.resolve("report.html"));
        Files.writeString(folder.resolve("probe.html"), """
                <iframe src="report.html" width="360"></iframe><iframe src="report.html" width="1400"></iframe><pre></pre>
                <script>onload = () => document.querySelector("pre").textContent = [...document.querySelectorAll("iframe")].map(frame => {
                  const page = frame.contentDocument.documentElement, images = [...page.querySelectorAll("figure img, figure svg")];
                  const drawn = images.length > 3 && images.every(image => image.naturalWidth !== 0 && image.clientHeight > 50);
                  return `${frame.width}: fits=${page.scrollWidth <= page.clientWidth} drawn=${drawn}`;
                }).join("; ");</script>
                """);
        List<String> command = new ArrayList<>(List.of(
                browser.orElseThrow(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("probe.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("360: fits=true drawn=true; 1400: fits=true drawn=true");
        process.waitFor();
    }

    private static Optional<String> tool(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }
}
