package tandem.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tandem.kestra.internal.flow.FlowCheck;
import tandem.kestra.internal.flow.Study;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

@Command(name = "flows", description = "List the built-in flows, or show one flow's inputs and tasks.")
final class FlowsCommand implements Runnable {
    @Parameters(paramLabel = "FLOW", arity = "0..1", description = RunCommand.FLOW)
    private String flow = "";

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        if (flow.isEmpty()) {
            TableBuilder rows = Table.withHeader("flow", "meaning");
            for (String name : FlowLibrary.builtIn()) {
                rows.row(
                        name,
                        FlowLibrary.study(FlowLibrary.locate(name))
                                .flow()
                                .description()
                                .replaceAll("\\s+", " "));
            }
            Reference.printEntries(rows.build());
            return;
        }
        Study study = FlowLibrary.study(FlowLibrary.locate(flow));
        FlowCheck.wiring(study);
        System.out.println(study.flow().id() + ", version " + study.recorded().version() + ": "
                + study.flow().description());
        System.out.println("\nInputs (--set NAME=VALUE):");
        Reference.printEntries(Reference.inputs(study));
        System.out.println("\nTasks (--set TASK.OPTION=VALUE; \"tandem operators OPERATOR\" lists the options):");
        Terminal.print(Reference.tasks(study));
    }
}
