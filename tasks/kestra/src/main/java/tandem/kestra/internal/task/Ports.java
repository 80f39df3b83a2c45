package tandem.kestra.internal.task;

import java.util.List;
import java.util.Map;
import tandem.numerics.BadInputException;
import tandem.operators.Signature;
import tandem.operators.Signature.Count;
import tandem.operators.Signature.Port;
import tandem.tables.Names;

/** Holds a task's wiring to its operator's signature. */
public final class Ports {
    private Ports() {}

    /** Checks how many tables each input is given. */
    public static void check(Signature<?> signature, Map<String, Integer> counts) {
        List<String> known = signature.inputs().stream().map(Port::name).toList();
        for (String name : counts.keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        signature.name() + " has no input \"" + name + "\". " + Names.suggest(name, known));
            }
        }
        for (Port port : signature.inputs()) {
            int count = counts.getOrDefault(port.name(), 0);
            if (count == 0 && port.count() == Count.ONE) {
                throw new BadInputException(
                        signature.name() + " needs the input \"" + port.name() + "\": " + port.description());
            }
            if (count > 1 && port.count() != Count.MANY) {
                throw new BadInputException("The input \"" + port.name() + "\" of " + signature.name()
                        + " takes one table, not " + count + ".");
            }
        }
    }

    public static boolean declaresOutput(Signature<?> signature, String table) {
        return signature.outputs().stream()
                .map(Port::name)
                .anyMatch(name -> name.endsWith("*")
                        ? table.startsWith(name.substring(0, name.length() - 1))
                        : name.equals(table));
    }
}
