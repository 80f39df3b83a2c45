package tandem.operators.combined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.numerics.BadInputException;
import tandem.operators.Results;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;
import tandem.tables.Table;
import tandem.tables.formula.Scope;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Settles which file each name of a model comes from, and reads those columns and no others. */
final class ModelData {
    private final ModelFile model;
    private final Optional<TableReader> microReader;
    private final Optional<TableReader> macroReader;
    private final Map<String, ColumnRequest> microColumns = new LinkedHashMap<>();
    private final Map<String, ColumnRequest> macroColumns = new LinkedHashMap<>();
    private final Optional<DataFile> micro;
    private final Optional<DataFile> macro;

    ModelData(ModelFile model, Optional<TableReader> microReader, Optional<TableReader> macroReader) {
        this.model = model;
        this.microReader = microReader;
        this.macroReader = macroReader;
        model.macro.ifPresent(this::planMacro);
        model.micro.ifPresent(this::planMicro);
        planDated(new Uses(model.functionsOfParameters(), model.commonParameters()));
        macro = macroReader
                .filter(_ -> model.macro.isPresent() || !macroColumns.isEmpty())
                .map(reader -> {
                    model.macro
                            .flatMap(block -> named(block, "time"))
                            .or(reader::timeColumn)
                            .ifPresent(time -> request(macroColumns, ColumnRequest.time(time), DataFile.TIME));
                    YamlNode section = model.macro.map(block -> block.node).orElse(model.root);
                    return new DataFile(reader, List.copyOf(macroColumns.values()), section, null);
                });
        micro = model.micro.map(block ->
                new DataFile(reader(block), List.copyOf(microColumns.values()), block.node, macro.orElse(null)));
    }

    DataFile of(ModelBlock block) {
        return (block.side == Side.MICRO ? micro : macro).orElseThrow();
    }

    /** Where a function of the parameters finds its dated values. */
    Scope dates() {
        return macro.<Scope>map(file -> file).orElse(Scope.of(Table.empty()));
    }

    /** Adds what the readers assumed, and what the user may not have meant. */
    void addWarnings(Results results) {
        for (DataFile file : Stream.concat(micro.stream(), macro.stream()).toList()) {
            String side = micro.filter(file::equals).isPresent() ? "micro" : "macro";
            ReadingNotes.report(file.reader(), "the " + side + " file", results);
            model.commonParameters().stream()
                    .filter(file.reader().names()::contains)
                    .forEach(name -> results.warning(
                            "%s is both a parameter and a column of the %s file. In the model it is the parameter.",
                            name, side));
        }
        if (microReader.isPresent() && micro.isEmpty()) {
            results.warning("The model has no micro block, so the micro file was not used.");
        }
        if (macroReader.isPresent() && macro.isEmpty()) {
            results.warning("The model reads nothing from the macro file.");
        }
    }

    private void planMacro(ModelBlock block) {
        TableReader reader = reader(block);
        Uses uses = new Uses(block.terms(), model.commonParameters());
        uses.columns.forEach((name, term) -> {
            if (reader.find(name).isEmpty()) {
                throw unknown(name, term, block, List.of(reader));
            }
            macroColumns.put(name, column(name, uses));
        });
        planDated(uses);
    }

    private void planMicro(ModelBlock block) {
        TableReader reader = reader(block);
        Uses uses = new Uses(block.terms(), model.commonParameters());
        boolean timed = uses.hasLags()
                || Stream.of("by_period", "hac", "from", "to")
                        .anyMatch(key -> block.node.optional(key).isPresent());
        for (Map.Entry<String, Term> use : uses.columns.entrySet()) {
            String name = use.getKey();
            if (block.byPeriod.parameters().containsKey(name)) {
                if (uses.lags.stream().anyMatch(lag -> lag.name().equals(name) && lag.periods() != 0)) {
                    throw use.getValue().place().error("the by_period parameter " + name + " cannot be lagged.");
                }
            } else if (reader.find(name).isPresent()) {
                microColumns.put(name, column(name, uses));
            } else if (macroReader.flatMap(other -> other.find(name)).isPresent()) {
                macroColumns.putIfAbsent(name, column(name, uses));
                timed = true;
            } else {
                throw unknown(
                        name,
                        use.getValue(),
                        block,
                        Stream.concat(Stream.of(reader), macroReader.stream()).toList());
            }
        }
        planDated(uses);
        named(block, "id").ifPresent(id -> request(microColumns, ColumnRequest.identifier(id), DataFile.UNIT));
        named(block, "cluster")
                .ifPresent(cluster -> request(microColumns, ColumnRequest.identifier(cluster), DataFile.CLUSTER));
        Optional<String> time = named(block, "time");
        if (timed) {
            String column = time.or(reader::timeColumn)
                    .orElseThrow(() -> block.node.error("lags, periods and macro series need each row's time. Name the"
                            + " column of " + reader.fileName() + " that holds it, as in \"time: year\". For a macro"
                            + " series at one date, write at(name, \"date\")."));
            request(microColumns, ColumnRequest.time(column), DataFile.TIME);
        }
    }

    private void planDated(Uses uses) {
        uses.dated.forEach((name, term) -> {
            TableReader reader = macroReader.orElseThrow(() ->
                    term.place().error("at(" + name + ", ...) reads the macro file. Give one with --set macro=FILE."));
            if (reader.find(name).isEmpty()) {
                throw term.place()
                        .error("at() reads the macro file, and " + reader.fileName() + " has no column \"" + name
                                + "\". " + Names.suggest(name, reader.names()));
            }
            macroColumns.put(name, ColumnRequest.number(name));
        });
    }

    /** The column that a key names; a time may be two columns, as in "year,quarter". */
    private Optional<String> named(ModelBlock block, String key) {
        TableReader reader = reader(block);
        return block.node.optional(key).map(node -> {
            String text = key.equals("time")
                    ? String.join(",", node.list().stream().map(YamlNode::text).toList())
                    : node.text();
            boolean pair = key.equals("time") && reader.find(text).isEmpty();
            for (String name : pair ? text.split("\\s*,\\s*") : new String[] {text}) {
                if (reader.find(name).isEmpty()) {
                    throw node.error(reader.fileName() + " has no column \"" + name + "\". "
                            + Names.suggest(name, reader.names()));
                }
            }
            return text;
        });
    }

    private TableReader reader(ModelBlock block) {
        return (block.side == Side.MICRO ? microReader : macroReader)
                .orElseThrow(() -> block.node.error("this block has no data. Give them with --set " + block.name()
                        + "=FILE, or leave the block out."));
    }

    private BadInputException unknown(String name, Term term, ModelBlock block, List<TableReader> readers) {
        List<String> known = new ArrayList<>(model.commonParameters());
        known.addAll(block.byPeriod.names());
        known.addAll(block.definitions.keySet());
        readers.forEach(reader -> known.addAll(reader.names()));
        return term.place()
                .error("unknown name \"" + name + "\": it is not a parameter, a let or a column of "
                        + String.join(
                                " or ",
                                readers.stream().map(TableReader::fileName).toList())
                        + ". " + Names.suggest(name, known.stream().distinct().toList()));
    }

    private static ColumnRequest column(String name, Uses uses) {
        return uses.isNumeric(name) ? ColumnRequest.number(name) : ColumnRequest.automatic(name);
    }

    private static void request(Map<String, ColumnRequest> columns, ColumnRequest request, String name) {
        columns.put(name, request.as(name));
    }
}
