package tandem.operators.panel;

import java.util.List;
import java.util.Optional;
import tandem.operators.Option;
import tandem.operators.ReadingOptions;
import tandem.tables.formula.Formula;

/** The options of {@code clean-panel}. A "column or formula" is text, since a column's name need not parse. */
record CleanPanelOptions(
        @Option("The column, or columns, that identify a person. By default one named id, person, pid or the like.")
        List<String> id,

        @Option("The time: a column, two as in year,quarter, or a formula such as year + 1900. By default a column"
                + " named year, date, time or the like.")
        Optional<String> time,

        @Option("Age: a column or formula. By default the column age, if there is one.")
        Optional<String> age,

        @Option("Income: a column or a formula such as earnings / price. By default the column income or earnings.")
        Optional<String> income,

        @Option(value = "Whether to take the log of income. Use false for logs or residuals.", orElse = "true")
        boolean log,

        @Option("A formula that is true for the rows to keep, such as sex == 1 & age >= 25.")
        Optional<Formula> keep,

        @Option(
                value = "What income is residualised on: none, or terms joined by +. The time, the age and text columns"
                        + " give dummies, other columns and formulas enter linearly, and there are trend, trend(2),"
                        + " poly(age, 3), factor(x) and factor(x):trend.",
                orElse = "time + age")
        Controls controls,

        @Option("Survey weights: a column or formula. By default there are none.")
        Optional<String> weight,

        @Option("A column or formula that sorts rows into groups, for operators that report by group.")
        Optional<String> group,

        @Option(
                value = "Whether to replace reported age by the time less the person's median year of birth, which"
                        + " fills unknown ages and makes age rise by one a year.",
                orElse = "false")
        boolean repairAge,

        SampleRules rules,
        ReadingOptions reading) {}
