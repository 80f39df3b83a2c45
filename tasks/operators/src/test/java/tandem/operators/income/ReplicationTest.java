package tandem.operators.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.operators.MemoryInputs;
import tandem.operators.income.ChtPublished.Cell;
import tandem.tables.Table;

class ReplicationTest {
    @Test
    void table3AndTableA8Replicate() {
        Table ours = Studies.run("cht-tables", MemoryInputs.empty(), Map.of())
                .tables()
                .get("cells");
        List<Cell> published = ChtPublished.cells(ChtPublished.SIMULATED).stream()
                .filter(cell -> !cell.table().equals("A.5"))
                .toList();
        assertThat(published).hasSize(75);
        for (Cell cell : published) {
            String name = ChtExperiments.cell(
                    cell.panel(),
                    cell.parameter(),
                    Spec.columns(Family.STANDARD).get(cell.column()).column());
            Table row = ours.where("exhibit", cell.exhibit()).where("cell", name);
            double tolerance = cell.parameter().startsWith("var_")
                    ? 0.0015
                    : cell.rounding() + 3 * Math.sqrt(2) * row.numbers("std_error")[0];
            assertThat(row.numbers("estimate")[0])
                    .as(cell.exhibit() + " " + name)
                    .isCloseTo(cell.value(), within(tolerance));
        }
    }
}
