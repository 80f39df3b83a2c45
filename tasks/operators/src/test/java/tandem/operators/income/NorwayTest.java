package tandem.operators.income;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;

/**
 * The moments of Norway's 1950 cohort, against the model moments of Crawley, Holm and Tretvoll's
 * IncomeEstimationToolbox minimised to convergence with SciPy.
 */
class NorwayTest {
    private static final String REFERENCE = """
            standard/levels/identity var_perm=0.003675 var_tran=0.030723 theta=0.679741 var_init=0.067380
            standard/levels/diagonal var_perm=0.003683 var_tran=0.031422 theta=0.730317 var_init=0.066996
            standard/levels/optimal var_perm=0.005095 var_tran=0.016849 theta=0.272484 var_init=0.062487
            standard/differences/identity var_perm=0.011653 var_tran=0.015072 theta=0.185207
            standard/differences/diagonal var_perm=0.011797 var_tran=0.014897 theta=0.187059
            standard/differences/optimal var_perm=0.006334 var_tran=0.016685 theta=0.258426
            passing/levels/identity var_perm=0.003247 var_tran=0.038269 rho_passing=0.733311 bonus_share=0.245742 var_init=0.063469
            passing/levels/diagonal var_perm=0.003276 var_tran=0.037781 rho_passing=0.725765 bonus_share=0.251172 var_init=0.063612
            passing/levels/optimal var_perm=0.003266 var_tran=0.034468 rho_passing=0.662286 bonus_share=0.171919 var_init=0.063271
            passing/differences/identity var_perm=0.005044 var_tran=0.029625 rho_passing=0.569587 bonus_share=0.173423
            passing/differences/diagonal var_perm=0.005010 var_tran=0.030204 rho_passing=0.583349 bonus_share=0.171011
            passing/differences/optimal var_perm=0.003631 var_tran=0.033310 rho_passing=0.642437 bonus_share=0.171322
            """;

    @Test
    void allTwelveFitsMatchTheToolbox() {
        Results levels = fit("levels", "levels");
        Results differences = fit("changes", "differences");
        REFERENCE.lines().map(line -> line.split("[ =]")).forEach(cells -> {
            for (int k = 1; k < cells.length; k += 2) {
                Results fit = cells[0].contains("levels") ? levels : differences;
                assertThat(Studies.estimate(fit, cells[0], cells[k]).value())
                        .as(cells[0] + " " + cells[k])
                        .isCloseTo(Double.parseDouble(cells[k + 1]), within(cells[k].startsWith("var") ? 1e-6 : 2e-5));
            }
        });
    }

    @Test
    void theLevelMomentsImplyThePublishedDifferences() {
        String spec = "passing/differences/optimal";
        assertThat(Studies.estimate(fit("levels", "levels"), spec, "var_perm").value())
                .isCloseTo(0.003631, within(1e-6));
    }

    private static Results fit(String prefix, String kind) {
        MemoryInputs files = MemoryInputs.empty()
                .with("moments", Studies.reference("norway/" + prefix + "_moments_v2.1_by1950_c_vector.csv"))
                .with("omega", Studies.reference("norway/" + prefix + "_moments_v2.1_by1950_omega.csv"));
        return Studies.fit(Studies.run("read-income-moments", files, Map.of("kind", kind)), Map.of());
    }
}
