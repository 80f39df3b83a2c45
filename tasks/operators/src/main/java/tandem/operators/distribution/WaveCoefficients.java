package tandem.operators.distribution;

import tandem.econometrics.distribution.Basis;
import tandem.econometrics.distribution.CrossSection;
import tandem.econometrics.distribution.Wave;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;

/** One wave's Legendre coefficients and their sampling errors. Its random stream is keyed by survey and period. */
final class WaveCoefficients implements Operator<WaveCoefficients.Options> {
    record Options(
            @Option(value = "The highest order of the Legendre polynomials.", orElse = "11", min = 1, max = 25)
            int order,

            @Option(
                    value = "Bootstrap draws for a wave that has no replicate weights.",
                    orElse = "100",
                    min = 10,
                    max = 2000)
            int bootstrap,

            @Option(value = "The seed of the bootstrap.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "wave-coefficients",
                        "The quantile and copula coefficients of one survey wave, with draws of their sampling error.",
                        Options.class)
                .input("wave", "A wave from read-surveys.")
                .output("coefficients", "One row a coefficient: its estimate, and one column a draw of its error.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Households households = Households.of(inputs.table("wave"));
        WaveLabel label = households.label();
        Basis basis = label.basis(options.order());
        Wave wave;
        try {
            CrossSection section = CrossSection.of(basis, households.values(), households.weights());
            RandomStream random =
                    RandomStream.of(options.seed()).child(label.survey()).child(label.quarter());
            wave = households.replicates().isEmpty()
                    ? section.bootstrap(
                            label.quarter(), households.clusters(), options.bootstrap(), random, inputs.progress())
                    : section.replicate(label.quarter(), households.replicates(), households.replicateScale());
        } catch (BadInputException e) {
            throw new BadInputException(households.name() + ": " + e.getMessage(), e);
        }
        return new Results().table("coefficients", Gathered.table(label, options.order(), wave));
    }
}
