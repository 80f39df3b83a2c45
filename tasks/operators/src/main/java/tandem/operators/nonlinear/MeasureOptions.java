package tandem.operators.nonlinear;

import java.util.List;
import tandem.numerics.BadInputException;
import tandem.operators.Option;

/** Where and how a fitted process is evaluated. */
record MeasureOptions(
        @Option(value = "The quantile of the annual state that is a recession.", orElse = "0.1", min = 0, max = 0.5)
        double recessionQuantile,

        @Option(value = "The quantile of the annual state that is an expansion.", orElse = "0.9", min = 0.5, max = 1)
        double expansionQuantile,

        @Option(value = "The ages for results by age.", orElse = "25,40,55")
        List<Double> reportAges,

        @Option(value = "The last horizon of income's responses, in periods.", orElse = "7", min = 1, max = 50)
        int responsePeriods,

        @Option(value = "Relative risk aversion; 1 is log utility.", orElse = "3", min = 0, max = 20)
        double riskAversion,

        @Option(value = "The annual discount factor.", orElse = "0.96", min = 0.01, max = 1)
        double discount,

        @Option(value = "The age at which lifetime utility ends.", orElse = "65", min = 2, max = 120)
        double retirementAge,

        @Option(value = "The ages at which the costs of risk are measured.", orElse = "25,35,45,55")
        List<Double> welfareAges,

        @Option(value = "Simulated futures behind each impulse response.", orElse = "1000", min = 20, max = 10_000_000)
        int futures,

        @Option(value = "The seed of the random draws.", orElse = "1")
        long seed) {

    MeasureOptions {
        for (double age : welfareAges) {
            if (age < 0 || age >= retirementAge) {
                throw new BadInputException("Option welfare_ages holds " + age
                        + "; each must be from 0 to below retirement_age, which is " + retirementAge + ".");
            }
        }
    }
}
