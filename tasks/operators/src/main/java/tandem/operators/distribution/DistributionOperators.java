package tandem.operators.distribution;

import java.util.List;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;

/** The operators of the flows {@code distributions} and {@code replicate-bck}. */
public final class DistributionOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(
                new ReadSurveys(),
                new SimulateSurveys(),
                new WaveCoefficients(),
                new CompareLocalQuantiles(),
                new FitDistributions(),
                new ReconstructDistributions(),
                new DistributionDrivers(),
                new CheckDistributions(),
                new HoldOutWaves(),
                new CompareDistributions(),
                new DistributionFigures(),
                new RunLaboratory(),
                new BckScorecard(),
                new LaboratoryFigures());
    }
}
