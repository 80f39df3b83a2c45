package tandem.operators.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tandem.numerics.BadInputException;
import tandem.numerics.Checkpoint;
import tandem.numerics.Samples;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.tables.Table;

class NonlinearOperatorsTest {
    private static final String[] BRIEF = {"iterations=3", "min_households=12"};
    private static Table state;
    private static Table raw;
    private static MemoryInputs data;
    private static Results estimate;

    private static Results run(String operator, MemoryInputs inputs, String... options) {
        return Operators.run(
                Operators.named(operator),
                inputs,
                Arrays.stream(options)
                        .map(option -> option.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    private static String warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .map(Results.Note::text)
                .collect(Collectors.joining("\n"));
    }

    private static Table clean(String... options) {
        return run("clean-panel", MemoryInputs.empty().with("panel", raw), options)
                .tables()
                .get("panel");
    }

    @BeforeAll
    static void estimateOnASimulatedPanel() {
        state = run("simulate-business-cycle", MemoryInputs.empty()).tables().get("state");
        raw = run("simulate-nonlinear-panel", MemoryInputs.empty().with("state", state), "households=300")
                .tables()
                .get("panel");
        data = MemoryInputs.empty()
                .with("panel", clean("controls=none", "group=education"))
                .with("state", state);
        estimate = run("nonlinear-estimate", data, BRIEF);
    }

    @Test
    void resultsHaveTheContractsColumnsAndBandsFromTheReplications() {
        MemoryInputs fitted = data.with("model", estimate.tables().get("model"));
        List<Table> replications = new ArrayList<>();
        for (int r = 1; r <= 2; r++) {
            replications.add(run("nonlinear-replication", fitted, "replication=" + r)
                    .tables()
                    .get("model"));
        }
        Results results = run(
                "nonlinear-results",
                fitted.with("replications", replications).with("common_replications", replications),
                "futures=40",
                "report_ages=30,90");
        for (String name : List.of("persistence", "exposure")) {
            Table table = results.tables().get(name);
            assertThat(table.names())
                    .containsExactly("state", "eta_quantile", "shock_quantile", "estimate", "lower", "upper");
            assertThat(Bundle.values(table, "state")).containsExactly("recession", "steady", "expansion");
            assertThat(table.rowCount()).isEqualTo(3 * 121);
        }
        double[] draws = replications.stream()
                .mapToDouble(model -> run("nonlinear-results", data.with("model", model), "futures=40")
                        .tables()
                        .get("persistence")
                        .numbers("estimate")[5])
                .toArray();
        Table persistence = results.tables().get("persistence");
        assertThat(persistence.numbers("upper")[5] - persistence.numbers("estimate")[5])
                .isCloseTo(6.3137515 * Samples.standardDeviation(draws), within(1e-6));
        assertThat(Bundle.values(results.tables().get("welfare_by_group"), "group"))
                .containsExactly("college", "school");
        assertThat(Bundle.values(results.tables().get("exposure_by_age"), "age"))
                .containsExactly("30");
        assertThat(results.tables().get("welfare").names()).contains("lower_common");
        assertThat(warnings(results))
                .contains("leave out 90", "rough bands", "4 of the 4 bootstrap replications may not have converged");
        assertThat(warnings(estimate)).contains("not converged");
    }

    @Test
    void anEstimationWithGroupsResumesOnTheSameBits() {
        List<double[]> states = new ArrayList<>();
        run("nonlinear-estimate", data.with(keeper(Optional.empty(), states)), BRIEF);
        assertThat(states).hasSize(9);
        List<double[]> later = new ArrayList<>();
        Results resumed = run("nonlinear-estimate", data.with(keeper(Optional.of(states.get(4)), later)), BRIEF);
        assertThat(resumed.tables()).isEqualTo(estimate.tables());
        assertThat(later).hasSize(4);
        assertThat(later.getLast()).isEqualTo(states.getLast());
    }

    private static Checkpoint keeper(Optional<double[]> saved, List<double[]> offered) {
        return new Checkpoint() {
            @Override
            public Optional<double[]> restore() {
                return saved;
            }

            @Override
            public void offer(Supplier<double[]> state) {
                offered.add(state.get());
            }
        };
    }

    @Test
    void warnsOfYearDummiesAndOfAGroupTooSmallToFit() {
        Results results = run(
                "nonlinear-estimate",
                data.with("panel", clean("controls=year", "group=id < 5")),
                "iterations=1",
                "min_households=12",
                "sampler=paper",
                "particles=10");
        assertThat(warnings(results)).contains("dummy for each period", "Group 1 is left out");
    }

    @Test
    void warnsOfAStateThatRisesInRecessions() {
        Table negated = state.with(
                "factor", Arrays.stream(state.numbers("factor")).map(z -> -z).toArray());
        MemoryInputs inputs = data.with("panel", clean("controls=none")).with("state", negated);
        Table model = run("nonlinear-estimate", inputs, "iterations=10", "min_households=12")
                .tables()
                .get("model");
        assertThat(warnings(run("nonlinear-results", inputs.with("model", model), "futures=20")))
                .contains("are swapped");
    }

    @Test
    void refusesAStateOfSeveralSeriesAndAnotherTableAsTheModel() {
        assertThatThrownBy(() ->
                        run("nonlinear-estimate", data.with("state", state.with("other", state.numbers("factor")))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("one series");
        assertThatThrownBy(() -> run("nonlinear-results", data.with("model", state)))
                .hasMessageContaining("nonlinear-estimate");
    }

    @Test
    void thePsidShowsTheNonlinearPersistenceOfArellanoBlundellAndBonhomme() {
        String folder = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(folder != null, "TANDEM_REFERENCE_DATA is not set");
        Results panel = run(
                "clean-panel",
                MemoryInputs.empty().with("panel", Path.of(folder, "psid/first_stage_regs.dta")),
                "id=person",
                "time=year",
                "income=utoty",
                "log=false",
                "controls=none");
        MemoryInputs inputs = MemoryInputs.empty().with("panel", panel.tables().get("panel"));
        inputs = inputs.with(
                "model",
                run("nonlinear-estimate", inputs, "iterations=200").tables().get("model"));
        Results results = run("nonlinear-results", inputs, "futures=40");
        Table summary = results.tables().get("income_dynamics");
        double mean = summary.where("measure", "persistence").numbers("estimate")[0];
        // The authors' saved estimates on nearly this sample imply 0.95, 0.68 and 0.79.
        assertThat(mean).isBetween(0.89, 0.97);
        for (String corner : List.of("persistence_low_income_good_shock", "persistence_high_income_bad_shock")) {
            assertThat(summary.where("measure", corner).numbers("estimate")[0]).isLessThan(mean - 0.1);
        }
        assertThat(results.tables()).doesNotContainKey("exposure");
        assertThat(run("nonlinear-fit", inputs, "fit_samples=5")
                        .tables()
                        .get("model_fit")
                        .texts("series"))
                .containsOnly("level", "growth");
    }
}
