package tandem.econometrics.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.numerics.Bootstrap;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;

/**
 * Resamples people before the panels are built (CHT footnote 24), so someone in several windows is in all or none.
 * Membership of a panel depends only on a person's own rows, so a sample is the original panels with each member
 * counted as often as they were drawn.
 */
public final class IncomeBootstrap {
    private IncomeBootstrap() {}

    /** For each fit of this sample, the draws of its {@link IncomeFit#entries}. All fits see the same samples. */
    public static List<Bootstrap> run(
            IncomeSample sample, List<IncomeFit> fits, int replications, RandomStream random, Progress progress) {
        Bootstrap all = Bootstrap.run(replications, random, progress, stream -> {
            List<Autocovariances> moments = Autocovariances.resampled(
                    sample, Bootstrap.counts(sample.source().people(), stream));
            return fits.stream()
                    .flatMapToDouble(fit -> Arrays.stream(
                            fit.refit(moments.get(fit.moments().kind().ordinal()))))
                    .toArray();
        });
        List<Bootstrap> byFit = new ArrayList<>();
        int offset = 0;
        for (IncomeFit fit : fits) {
            int from = offset;
            int to = from + fit.entries().size();
            byFit.add(Bootstrap.of(all.draws().stream()
                    .map(draw -> Arrays.copyOfRange(draw, from, to))
                    .toList()));
            offset = to;
        }
        return byFit;
    }
}
