package tandem.operators.income;

import java.util.Arrays;
import java.util.List;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.operators.income.ChtPublished.Cell;
import tandem.tables.Table;

/** Our numbers beside those of Crawley, Holm and Tretvoll (2024). */
final class ChtScorecard implements Operator<NoOptions> {
    private static final double VARIANCE_TOLERANCE = 0.0015;
    // Three standard errors of the difference between two independent simulations of the same size.
    private static final double STANDARD_ERRORS = 3 * Math.sqrt(2);
    private static final double READ_FROM_TEXT = 0.025;
    private static final double SHAPE_TOLERANCE = 0.02;

    private static final String RUN = "tandem run income-process --set panel=FILE";
    private static final String NORWAY = RUN + " --set controls='time + age + factor(education)' --set min_age=35"
            + " --set max_age=50 --set guard=1 --set min_income=base_amount --set split=cohorts --set by_year=true"
            + " --set by_age=true --set vacation_pay=0.1 --set smoothness=1e6"
            + " --set keep='year - age >= 1937 & year - age <= 1963'";
    private static final String NO_EXTREMES = " --set max_rise=5 --set max_fall=0.8";
    private static final String PSID =
            RUN + " --set min_age=30 --set max_age=59 --set step=2 --set split=windows --set by_year=true";
    private static final String COHORTS_1951_1955 = RUN
            + " --set keep='year - age >= 1951 & year - age <= 1955 & year >= 1981"
            + " & year <= 2006 & income >= base_amount'" + NO_EXTREMES + " --set drop=people --set split=single"
            + " --set models=standard --set rho=free --set init_decays=false";
    private static final List<String> SAMPLES =
            List.of("consecutive --set min_periods=9", "minimum_count --set min_periods=20", "balanced");
    private static final List<String> SAMPLE_NAMES = List.of("9 consecutive", "20 in all", "balanced");
    private static final List<Integer> SAMPLE_SIZES = List.of(98_078, 90_305, 71_825);

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "cht-scorecard",
                        "Sets each published cell of Crawley, Holm and Tretvoll (2024) beside ours.",
                        NoOptions.class)
                .input("cells", "The table that cht-tables writes.")
                .input("components", "The table that cht-curves writes.")
                .input("lengths", "The table that cht-curves writes.")
                .input("biases", "The table that cht-curves writes.")
                .output("scorecard", "Each published cell beside ours.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Scorecard card = new Scorecard("CHT");
        for (Cell cell : ChtPublished.cells(ChtPublished.SIMULATED)) {
            Table ours = inputs.table("cells").where("exhibit", cell.exhibit()).where("cell", name(cell));
            // The other tables have variances as small as that tolerance, which would then let any value pass.
            boolean fixed = cell.parameter().startsWith("var_") && cell.table().equals("3");
            double tolerance =
                    fixed ? VARIANCE_TOLERANCE : cell.rounding() + STANDARD_ERRORS * ours.numbers("std_error")[0];
            card.compare(
                    cell.exhibit(),
                    name(cell),
                    cell.value(),
                    ours.numbers("estimate")[0],
                    tolerance,
                    note(cell, fixed));
        }
        addShapes(card, inputs.table("components"));
        addCurves(card, inputs.table("lengths"), inputs.table("biases"));
        addRestricted(card);
        return card.addTo(new Results());
    }

    private static String note(Cell cell, boolean fixed) {
        String tolerance = fixed ? "" : "Rounding plus three standard errors of the gap between two simulations.";
        boolean decaysInLevels = cell.table().equals("A.5") && !cell.panel().equals("A") && cell.column() % 2 == 0;
        return decaysInLevels
                ? (tolerance
                                + " Ours starts at the stated initial variance, 0.065, and decays as in eq. A.14. The published cells fit a start near 0.055.")
                        .strip()
                : tolerance;
    }

    private static String name(Cell cell) {
        return ChtExperiments.cell(
                cell.panel(),
                cell.parameter(),
                Spec.columns(Family.STANDARD).get(cell.column()).column());
    }

    private static void addShapes(Scorecard card, Table components) {
        String cell = "first autocovariance of differences over their variance";
        card.compare(
                        "Figure 1",
                        cell,
                        0,
                        autocorrelation(components, "permanent", "differences"),
                        SHAPE_TOLERANCE,
                        "From eq. 18.")
                .compare(
                        "Figure 2",
                        cell,
                        -0.5,
                        autocorrelation(components, "bonus", "differences"),
                        SHAPE_TOLERANCE,
                        "From eq. 20.")
                .compare(
                        "Figure 3",
                        "first autocorrelation in levels",
                        Math.sqrt(0.5),
                        autocorrelation(components, "passing", "levels"),
                        SHAPE_TOLERANCE,
                        "From eq. 21, at a half-life of 2.");
    }

    private static double autocorrelation(Table components, String component, String kind) {
        Table rows = components.where("component", component).where("kind", kind);
        return meanAtLag(rows, 1) / meanAtLag(rows, 0);
    }

    private static double meanAtLag(Table rows, int lag) {
        Table apart = rows.filter(row -> rows.numbers("second")[row] - rows.numbers("first")[row] == lag);
        return Arrays.stream(apart.numbers("covariance")).average().orElseThrow();
    }

    private static void addCurves(Scorecard card, Table lengths, Table biases) {
        for (String parameter : List.of("var_perm", "var_tran")) {
            double[] both = lengths.where("periods", "16").numbers(parameter);
            card.compare(
                    "Figure A.2",
                    parameter + ", relative gap between levels and differences at 16 years",
                    0,
                    both[1] / both[0] - 1,
                    0.1,
                    "The text says less than 10%.");
        }
        addBias(card, "Figure A.3", "half_life", "2", "16", "var_perm", 0.05, biases);
        addBias(card, "Figure A.3", "half_life", "2", "16", "var_tran", 0.1, biases);
        addBias(card, "Figure A.4", "var_passing", "0.24", "16", "var_perm", 0.7, biases);
        addBias(card, "Figure A.4", "var_passing", "0.24", "40", "var_perm", 0.2, biases);
    }

    private static void addBias(
            Scorecard card,
            String figure,
            String varied,
            String value,
            String periods,
            String parameter,
            double published,
            Table biases) {
        Table row = biases.where("varied", varied)
                .where("value", value)
                .where("periods", periods)
                .where("parameter", parameter);
        card.compare(
                figure,
                "size of the relative bias of " + parameter + ", " + varied + " " + value + ", " + periods + " years",
                published,
                Math.abs(row.numbers("bias")[0]),
                READ_FROM_TEXT + STANDARD_ERRORS * row.numbers("std_error")[0],
                "The text's round figure: 2.5 points plus three standard errors of the gap between two simulations, which are wider at size=quick.");
    }

    private static void addRestricted(Scorecard card) {
        for (Cell cell : ChtPublished.cells(ChtPublished.NORWAY)) {
            String variant = switch (cell.table()) {
                case "A.9" -> "";
                case "A.7" -> NO_EXTREMES + " --set rho=free --set init_decays=false";
                default ->
                    NO_EXTREMES + (cell.table().equals("4") && cell.panel().equals("B") ? " --set bonus_share=0" : "");
            };
            card.needsData(cell.exhibit(), name(cell), cell.value(), "Norwegian registers: " + NORWAY + variant);
        }
        String psid = "The authors' PSID sample: " + PSID;
        for (Cell cell : ChtPublished.cells(ChtPublished.PSID)) {
            card.needsData(cell.exhibit(), name(cell), cell.value(), psid);
        }
        card.needsData("Table A.6", "bootstrap intervals of Table 5", Double.NaN, psid + " --set bootstrap=100");
        for (int k = 0; k < SAMPLES.size(); k++) {
            card.needsData("Table A.1", "people, " + SAMPLE_NAMES.get(k), SAMPLE_SIZES.get(k), sampleCommand(k));
        }
        for (Cell cell : ChtPublished.cells(ChtPublished.SAMPLE_RULES)) {
            String weighting =
                    cell.table().equals("A.2") ? "optimal" : cell.table().equals("A.3") ? "diagonal" : "identity";
            String name = cell.parameter() + ", " + SAMPLE_NAMES.get(cell.column() / 2)
                    + (cell.column() % 2 == 0 ? ", levels" : ", differences");
            card.needsData(
                    cell.exhibit(),
                    name,
                    cell.value(),
                    sampleCommand(cell.column() / 2) + " --set weightings=" + weighting);
        }
        card.needsData("Figure 4", "variances by age", Double.NaN, "Norwegian registers: " + NORWAY + NO_EXTREMES)
                .needsData(
                        "Figure 5",
                        "variances by year and cohort",
                        Double.NaN,
                        "Norwegian registers: " + NORWAY + NO_EXTREMES)
                .needsData("Figure 6", "variances by year", Double.NaN, psid);
    }

    private static String sampleCommand(int sample) {
        return "Norwegian registers: " + COHORTS_1951_1955 + " --set sample=" + SAMPLES.get(sample);
    }
}
