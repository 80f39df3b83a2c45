package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.cli.AirflowDag.Node;

class AirflowIT {
    @TempDir
    private Path folder;

    @Test
    @Tag("long")
    void aPlannedFanOutIsExportedWholeAndGuarded() throws IOException {
        Cli cli = Cli.withToys(folder.resolve("it's $(a) {{ folder }}"));
        cli.write("rows.csv", "x\n1\n2\n");
        ExportedDag dag =
                ExportedDag.parse(cli.ok("export", "airflow", "planned.yaml", "--set=data=rows.csv", "--out=out")
                        .out());
        assertThat(dag.nodes())
                .extracting(Node::id)
                .containsExactly("clean", "plan", "draw.row_0", "draw.row_1", "summary", "report");
        assertThat(dag.node("summary").upstream()).containsExactlyInAnyOrder("clean", "draw.row_0", "draw.row_1");

        dag.runAll();
        assertThat(cli.ran("out")).isEmpty();
        assertThat(cli.read("out/tables/draws.csv").lines()).hasSize(3);

        JsonNode again = ExportedDag.lastLine(dag.run("summary").expect(0));
        assertThat(again.get("status").asText()).isEqualTo("cached");
        assertThat(Path.of(again.at("/tables/draws").asText())).isRegularFile();

        cli.write("rows.csv", "x\n1\n2\n3\n");
        dag.run("clean").expect(0);
        assertThat(dag.run("plan").expect(2).out()).contains("Export it again");
    }

    @Test
    void aTaskRemovesATableThatItNoLongerGives() {
        Cli cli = Cli.withToys(folder);
        cli.write("two.csv", "x\n1\n2\n");
        cli.write("one.csv", "x\n1\n");
        cli.ok("task", "toy-plan", "--in=clean=two.csv", "--out=out");
        assertThat(cli.path("out/row_1.arrow")).exists();
        cli.ok("task", "toy-plan", "--in=clean=one.csv", "--out=out");
        assertThat(cli.path("out/row_0.arrow"))
                .as("a table that has not changed")
                .exists();
        assertThat(cli.path("out/row_1.arrow")).doesNotExist();
    }
}
