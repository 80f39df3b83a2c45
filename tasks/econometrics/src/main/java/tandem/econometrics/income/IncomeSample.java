package tandem.econometrics.income;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The panels that a {@link SampleDesign} selected. */
public final class IncomeSample {
    private final IncomePanel source;
    private final SampleDesign design;
    private final List<Subpanel> panels;
    private final List<Attrition> attrition;

    /** What is left after a rule; a row or person in several panels counts once. */
    public record Attrition(String rule, long rows, int people) {}

    IncomeSample(IncomePanel source, SampleDesign design, List<Subpanel> panels, List<Attrition> attrition) {
        this.source = source;
        this.design = design;
        this.panels = List.copyOf(panels);
        this.attrition = attrition;
    }

    public IncomePanel source() {
        return source;
    }

    public List<Span> spans() {
        return panels.stream().map(Subpanel::span).toList();
    }

    /** The split that was used, never {@code AUTO}. */
    public SampleDesign.Split split() {
        return design.split();
    }

    public List<Attrition> attrition() {
        return attrition;
    }

    /** The people in any panel, ascending, counted as in the source. */
    public int[] people() {
        boolean[] used = new boolean[source.people()];
        panels.forEach(panel -> Arrays.stream(panel.people()).forEach(person -> used[person] = true));
        return IntStream.range(0, used.length).filter(person -> used[person]).toArray();
    }

    /** Whether anybody is in two panels. */
    public boolean overlaps() {
        return panels.stream().mapToLong(Subpanel::size).sum()
                > attrition.getLast().people();
    }

    /**
     * One row for each of {@link #people}: their part in the sampling error of {@link Autocovariances#values}. The rows
     * sum to zero, and their outer products to the covariance of the moments.
     */
    public double[][] contributions(MomentKind kind) {
        List<PanelMoments> parts = panels.stream()
                .map(panel -> new PanelMoments(panel, kind, design, null))
                .toList();
        int[] present = Autocovariances.present(parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.values()))
                .toArray());
        JointCovariance joint = new JointCovariance(parts);
        return Arrays.stream(people())
                .mapToObj(person -> {
                    double[] all = joint.contributions(person);
                    return Arrays.stream(present).mapToDouble(k -> all[k]).toArray();
                })
                .toArray(double[][]::new);
    }

    /** The largest share of a mean square of income that the squared mean makes up, over panels. */
    public double meanShare() {
        return panels.stream().mapToDouble(PanelMoments::meanShare).max().orElseThrow();
    }

    SampleDesign design() {
        return design;
    }

    List<Subpanel> panels() {
        return panels;
    }

    boolean isBalanced() {
        return panels.stream().allMatch(Subpanel::isBalanced);
    }
}
