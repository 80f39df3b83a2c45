package tandem.operators.income.internal;

import java.util.Optional;
import tandem.econometrics.income.IncomePanel;
import tandem.econometrics.income.IncomeSample;
import tandem.econometrics.income.SampleDesign;
import tandem.operators.Option;
import tandem.operators.panel.internal.CleanPanel;

/** How a cleaned panel is arranged into the panels of one loss. */
public record SampleOptions(
        @Option(
                value = "Who is in a panel: those seen in all its periods, each person's longest spell if it has"
                        + " min_periods, or all who have min_periods observations.",
                orElse = "balanced")
        SampleDesign.Rule sample,

        @Option(
                value = "One panel, one for each birth cohort, or rolling windows. With auto, windows if one balanced"
                        + " panel would keep under a quarter of the rows.",
                orElse = "auto")
        SampleDesign.Split split,

        @Option(
                value = "The years between observations, counted back from the last: 2 for a biennial survey. By"
                        + " default the spacing of the data.",
                min = 1,
                max = 120)
        Optional<Integer> step,

        @Option(value = "The fewest observations of a person in an unbalanced sample.", orElse = "3", min = 1)
        int minPeriods,

        @Option(value = "The fewest people in a panel, or behind a pairwise moment.", orElse = "20", min = 2)
        int minPeople,

        @Option(value = "The observations in a rolling window.", orElse = "8", min = 3, max = 64)
        int window,

        @Option(value = "The observations between the starts of two windows.", orElse = "1", min = 1)
        int windowShift,

        @Option(value = "The birth years in a cohort.", orElse = "1", min = 1, max = 100)
        int cohortWidth,

        @Option(value = "Whether to centre each period of each panel on its own mean.", orElse = "false")
        boolean demean) {

    public IncomeSample select(CleanPanel clean) {
        IncomePanel panel = IncomePanel.of(clean.id(), clean.time(), clean.y())
                .withAges(clean.age(), clean.frequency().periodsPerYear());
        if (clean.mayBeWeighted()) {
            panel = panel.withWeights(clean.weight());
        }
        SampleDesign design = SampleDesign.withDefaults()
                .with(sample)
                .with(split)
                .withMinPeriods(minPeriods)
                .withMinPeople(minPeople)
                .withWindow(window, windowShift)
                .withCohortWidth(cohortWidth);
        design = step.map(design::withStep).orElse(design);
        return (demean ? design.demeaned() : design).select(panel);
    }
}
