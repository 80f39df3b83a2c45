package tandem.operators.distribution;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Source;

/** Reads the files that a surveys file names, and gives each wave a table that depends on that wave's rows alone. */
final class ReadSurveys implements Operator<ReadSurveys.Options> {
    record Options(ReadingOptions reading) {}

    @Override
    public Signature<Options> signature() {
        return WaveList.declare(Signature.of("read-surveys", "Cuts household surveys into waves.", Options.class)
                .input("surveys", "A surveys file: the variables, and each survey's files and columns."));
    }

    @Override
    public List<String> companions(String input, Source file) {
        return SurveysFile.read(file).paths();
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        SurveysFile file = SurveysFile.read(inputs.file("surveys"));
        Results results = new Results();
        Map<String, Households> waves = new LinkedHashMap<>();
        for (SurveysFile.Entry entry : file.surveys()) {
            int dropped = 0;
            Set<String> notes = new TreeSet<>();
            for (SurveysFile.Part part : entry.files()) {
                Source source = inputs.companion("surveys", part.path());
                SurveyReader reader = new SurveyReader(
                        file, entry, part, source, options.reading().toReadOptions());
                for (Households wave : reader.waves()) {
                    if (waves.putIfAbsent(wave.label().item(), wave) != null) {
                        throw part.own().error(wave.name() + " is in two files. Keep each wave in one.");
                    }
                }
                dropped += reader.dropped();
                notes.addAll(reader.notes());
            }
            notes.forEach(note -> results.warning("Reading survey %s: %s", entry.name(), note));
            if (dropped > 0) {
                results.warning(
                        "Survey %s: %d rows are left out for having no time, no weight or none of the variables.",
                        entry.name(), dropped);
            }
        }
        return WaveList.add(List.copyOf(waves.values()), results);
    }
}
