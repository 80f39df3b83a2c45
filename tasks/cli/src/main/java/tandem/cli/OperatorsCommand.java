package tandem.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(name = "operators", description = "List the operators, or show one operator's tables and options.")
final class OperatorsCommand implements Runnable {
    @Parameters(paramLabel = "OPERATOR", arity = "0..1", description = "An operator's name.")
    private String name = "";

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        if (name.isEmpty()) {
            TableBuilder rows = Table.withHeader("operator", "meaning");
            Operators.all()
                    .forEach(operator -> rows.row(
                            operator.signature().name(), operator.signature().summary()));
            Reference.printEntries(rows.build());
        } else {
            describe(name);
        }
    }

    static void describe(String operator) {
        Signature<?> signature = Operators.named(operator).signature();
        System.out.println(signature.name() + ": " + signature.summary());
        System.out.println("\nTables (--in NAME=FILE):");
        Reference.printEntries(Reference.ports(signature));
        System.out.println("\nOptions (--set NAME=VALUE):");
        Reference.printEntries(Reference.options(Options.describe(signature.options())));
    }
}
