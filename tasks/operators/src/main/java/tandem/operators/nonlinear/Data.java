package tandem.operators.nonlinear;

import java.util.List;
import tandem.econometrics.nonlinear.AggregateState;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.macro.internal.FactorTables;
import tandem.operators.macro.internal.TimeSeries;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Table;

/** The inputs {@code panel} and {@code state}, as the estimator takes them. */
final class Data {
    static final String PANEL = "The table from clean-panel, by year.";
    static final String STATE = "The aggregate state: annual_draws from macro-factor, or one series from clean-macro.";
    static final String MODEL = "The table of that name from nonlinear-estimate.";
    /** The group that stands for the whole sample. */
    static final String EVERYONE = "";

    private Data() {}

    static CleanPanel panel(Inputs inputs) {
        CleanPanel panel = CleanPanel.of(inputs.table("panel"));
        if (panel.frequency() != Frequency.ANNUAL) {
            throw new BadInputException(
                    "The nonlinear income model takes a panel by year, and this one is by quarter or"
                            + " month. Sum income within each year first.");
        }
        return panel;
    }

    static Subpanels subpanels(CleanPanel panel, String group, Subpanels.Layout layout) {
        CleanPanel rows = group.equals(EVERYONE) ? panel : panel.group(group);
        return Subpanels.of(rows.id(), rows.time(), rows.age(), rows.y(), layout);
    }

    static AggregateState state(Inputs inputs) {
        return inputs.has("state") ? state(inputs.table("state")) : AggregateState.none();
    }

    static AggregateState state(Table table) {
        boolean drawn = table.has("draw");
        TimeSeries annual = (drawn ? FactorTables.paths(table) : TimeSeries.of(table)).averagedTo(Frequency.ANNUAL);
        if (!drawn && annual.names().size() != 1) {
            throw new BadInputException(
                    "The observed state must be one series, but its file has " + annual.names()
                            + ". Choose one with --set clean_state.series=NAME, or give the file as macro to extract a factor.");
        }
        if (annual.length() == 0) {
            throw new BadInputException("The aggregate state does not cover one whole year.");
        }
        return AggregateState.drawn(annual.first(), List.of(annual.values()));
    }
}
