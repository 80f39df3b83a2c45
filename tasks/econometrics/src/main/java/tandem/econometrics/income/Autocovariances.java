package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;

/** The empirical moments of one or more panels, with their sampling covariance. Arrays are shared, not copied. */
public final class Autocovariances {
    private static final int MOST_JOINT_MOMENTS = 4000;

    private final MomentKind kind;
    private final List<Block> blocks;
    private final double @Nullable [][] joint;

    /**
     * One panel's moments: the lower triangle, column by column, NaN where there is none.
     *
     * @param people the panel's size; 0 if unknown
     * @param covariance of the sample moments, so it shrinks with the number of people; no rows if unknown
     */
    public record Block(Span span, int people, double[] values, double[][] covariance) {}

    private Autocovariances(MomentKind kind, List<Block> blocks, double @Nullable [][] joint) {
        for (Block block : blocks) {
            int count = kind.count(block.span().periods());
            if (block.values().length != count
                    || (block.covariance().length != 0 && block.covariance().length != count)) {
                throw new BadInputException("A panel of " + block.span().periods() + " periods has " + count
                        + " moments, but " + block.values().length + " are given, with a covariance of "
                        + block.covariance().length + " rows.");
            }
        }
        this.kind = kind;
        this.blocks = List.copyOf(blocks);
        this.joint = joint;
    }

    /** Moments computed elsewhere, for panels that share no people. */
    public static Autocovariances of(MomentKind kind, List<Block> blocks) {
        return new Autocovariances(kind, blocks, null);
    }

    /** Moments of panels that share people, with the covariance of all of them, stacked. */
    public static Autocovariances overlapping(MomentKind kind, List<Block> blocks, double[][] covariance) {
        List<Block> filled = new ArrayList<>();
        int offset = 0;
        for (Block block : blocks) {
            int from = offset;
            offset += block.values().length;
            double[][] own = new double[block.values().length][];
            Arrays.setAll(own, i -> Arrays.copyOfRange(covariance[from + i], from, from + own.length));
            filled.add(new Block(block.span(), block.people(), block.values(), own));
        }
        return new Autocovariances(kind, filled, covariance);
    }

    public static Autocovariances inLevels(IncomeSample sample) {
        return sample.overlaps() ? jointly(sample, MomentKind.LEVELS) : separately(sample, MomentKind.LEVELS, null);
    }

    public static Autocovariances inDifferences(IncomeSample sample) {
        if (sample.isBalanced()) {
            return inLevels(sample).differenced();
        }
        MomentKind kind = MomentKind.DIFFERENCES;
        return sample.overlaps() ? jointly(sample, kind) : separately(sample, kind, null);
    }

    /** Levels and then differences. For balanced panels this costs no more than levels alone. */
    public static List<Autocovariances> inBoth(IncomeSample sample) {
        Autocovariances levels = inLevels(sample);
        return List.of(levels, sample.isBalanced() ? levels.differenced() : inDifferences(sample));
    }

    /** The moments without their covariance: enough for point estimates with equal weights, and far cheaper. */
    public static Autocovariances withoutCovariance(IncomeSample sample, MomentKind kind) {
        return withoutCovariance(sample, kind, null);
    }

    static Autocovariances withoutCovariance(IncomeSample sample, MomentKind kind, int @Nullable [] draws) {
        return of(kind, bare(parts(sample, kind, draws)));
    }

    /** Levels and differences of a bootstrap sample, without the covariances between panels. */
    static List<Autocovariances> resampled(IncomeSample sample, int[] draws) {
        Autocovariances levels = separately(sample, MomentKind.LEVELS, draws);
        return List.of(
                levels, sample.isBalanced() ? levels.differenced() : separately(sample, MomentKind.DIFFERENCES, draws));
    }

    private static Autocovariances separately(IncomeSample sample, MomentKind kind, int @Nullable [] draws) {
        return of(kind, Parallel.map(sample.panels().size(), j -> {
            Subpanel panel = sample.panels().get(j);
            if (kind == MomentKind.LEVELS && panel.isBalanced()) {
                return new FourthMoments(panel, sample.design(), draws).block();
            }
            PanelMoments moments = new PanelMoments(panel, kind, sample.design(), draws);
            return new Block(
                    panel.span(), panel.size(), moments.values(), new JointCovariance(List.of(moments)).matrix());
        }));
    }

    private static Autocovariances jointly(IncomeSample sample, MomentKind kind) {
        int count = sample.spans().stream()
                .mapToInt(span -> kind.count(span.periods()))
                .sum();
        if (count > MOST_JOINT_MOMENTS) {
            throw new BadInputException("The overlapping windows have " + count + " moments, more than the limit of "
                    + MOST_JOINT_MOMENTS + ". Set a shorter window or a larger window_shift.");
        }
        List<PanelMoments> parts = parts(sample, kind, null);
        return overlapping(kind, bare(parts), new JointCovariance(parts).matrix());
    }

    private static List<PanelMoments> parts(IncomeSample sample, MomentKind kind, int @Nullable [] draws) {
        return Parallel.map(
                sample.panels().size(), j -> new PanelMoments(sample.panels().get(j), kind, sample.design(), draws));
    }

    private static List<Block> bare(List<PanelMoments> parts) {
        return parts.stream()
                .map(part -> new Block(part.panel().span(), part.panel().size(), part.values(), new double[0][]))
                .toList();
    }

    public MomentKind kind() {
        return kind;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The covariance of all blocks' moments, stacked, if the panels share people. */
    public Optional<double[][]> jointCovariance() {
        return Optional.ofNullable(joint);
    }

    public boolean hasCovariance() {
        return blocks.stream().allMatch(block -> block.covariance().length > 0);
    }

    /** The moments that exist, panel after panel. */
    public double[] values() {
        return Arrays.stream(stacked()).filter(value -> !Double.isNaN(value)).toArray();
    }

    /** The moments of differences that these level moments imply (CHT eq. 17). */
    public Autocovariances differenced() {
        if (kind != MomentKind.LEVELS) {
            throw new IllegalStateException("Only level moments can be differenced.");
        }
        List<Block> changed = new ArrayList<>();
        List<int[]> allCorners = new ArrayList<>();
        int offset = 0;
        for (Block block : blocks) {
            List<int[]> corners = corners(block.span().periods(), 0);
            allCorners.addAll(corners(block.span().periods(), offset));
            offset += block.values().length;
            changed.add(new Block(
                    block.span(),
                    block.people(),
                    difference(block.values(), corners),
                    hasCovariance() ? difference(block.covariance(), corners) : new double[0][]));
        }
        return new Autocovariances(
                MomentKind.DIFFERENCES, changed, joint == null ? null : difference(joint, allCorners));
    }

    /** The moments of the first {@code periods} periods of each panel, for the same people. */
    public Autocovariances truncated(int periods) {
        if (joint != null || blocks.stream().anyMatch(block -> block.span().periods() < periods)) {
            throw new IllegalArgumentException(
                    "Only panels that share no people and are long enough can be truncated.");
        }
        List<Block> shorter = new ArrayList<>();
        for (Block block : blocks) {
            Span span = block.span();
            int[] kept = IntStream.range(0, kind.side(periods))
                    .flatMap(s -> IntStream.range(s, kind.side(periods)).map(t -> kind.position(span.periods(), s, t)))
                    .toArray();
            shorter.add(new Block(
                    new Span(span.label(), span.start(), periods, span.step(), span.age(), span.datesPerYear()),
                    block.people(),
                    select(block.values(), kept),
                    hasCovariance() ? select(block.covariance(), kept) : new double[0][]));
        }
        return of(kind, shorter);
    }

    /** All blocks' moments, with NaN for those that do not exist. */
    double[] stacked() {
        return blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.values()))
                .toArray();
    }

    /** The covariance of the stacked moments times a vector. */
    double[] covarianceTimes(double[] vector) {
        double[] product = new double[vector.length];
        int offset = 0;
        for (Block block : blocks) {
            for (int i = 0; i < block.values().length; i++) {
                double factor = vector[offset + i];
                double[] row = joint == null ? block.covariance()[i] : joint[offset + i];
                int shift = joint == null ? offset : 0;
                for (int j = 0; factor != 0 && j < row.length; j++) {
                    product[shift + j] += factor * row[j];
                }
            }
            offset += block.values().length;
        }
        return product;
    }

    static int[] present(double[] values) {
        return IntStream.range(0, values.length)
                .filter(k -> !Double.isNaN(values[k]))
                .toArray();
    }

    static double[] select(double[] values, int[] kept) {
        double[] selected = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            selected[i] = values[kept[i]];
        }
        return selected;
    }

    static double[][] select(double[][] matrix, int[] kept) {
        return Arrays.stream(kept).mapToObj(k -> select(matrix[k], kept)).toArray(double[][]::new);
    }

    /** For each moment of differences, the two level moments that add to it and the two that subtract. */
    private static List<int[]> corners(int periods, int offset) {
        List<int[]> corners = new ArrayList<>();
        for (int s = 0; s + 1 < periods; s++) {
            for (int t = s; t + 1 < periods; t++) {
                corners.add(new int[] {
                    offset + MomentKind.LEVELS.position(periods, s + 1, t + 1),
                    offset + MomentKind.LEVELS.position(periods, s, t),
                    offset + MomentKind.LEVELS.position(periods, s + 1, t),
                    offset + MomentKind.LEVELS.position(periods, s, t + 1)
                });
            }
        }
        return corners;
    }

    private static double[] difference(double[] levels, List<int[]> corners) {
        double[] changes = new double[corners.size()];
        for (int k = 0; k < changes.length; k++) {
            int[] at = corners.get(k);
            changes[k] = (levels[at[0]] - levels[at[2]]) + (levels[at[1]] - levels[at[3]]);
        }
        return changes;
    }

    private static double[][] difference(double[][] levels, List<int[]> corners) {
        double[][] changes = new double[corners.size()][];
        double[] row = new double[levels.length];
        for (int k = 0; k < changes.length; k++) {
            int[] at = corners.get(k);
            for (int j = 0; j < row.length; j++) {
                row[j] = (levels[at[0]][j] - levels[at[2]][j]) + (levels[at[1]][j] - levels[at[3]][j]);
            }
            changes[k] = difference(row, corners);
            for (int j = 0; j < k; j++) {
                changes[k][j] = changes[j][k];
            }
        }
        return changes;
    }
}
