id: income-risk
namespace: tandem
description: How much of a worker's income risk is their own, and how much is the business cycle's?
labels:
  version: "1"
  title: Income risk and the business cycle

inputs:
  - id: panel
    type: STRING
    defaults: data/panel.csv
    description: Your panel of incomes, long or wide. By default 532 men in the PSID, 1979-1988.
  - id: macro
    type: STRING
    defaults: data/macro.csv
    description: FRED-QD, FRED-MD or any table with a time column. By default US quarters, 1959-2009.
  - {id: id, type: STRING, required: false}
  - {id: time, type: STRING, required: false}
  - {id: age, type: STRING, required: false}
  - {id: income, type: STRING, required: false}
  - {id: log, type: BOOL, defaults: true}
  - {id: keep, type: STRING, required: false}
  - id: controls
    type: STRING
    defaults: trend + poly(age, 4)
    description: What income is residualised on, or none. Year dummies would remove the response to the cycle.
  - {id: weight, type: STRING, required: false}
  - {id: group, type: STRING, required: false}
  - {id: deflator, type: STRING, required: false, description: "A table by time, such as a price index, whose columns formulas may use."}
  - {id: series, type: STRING, required: false}
  - {id: population, type: STRING, required: false, description: "A population series, such as FRED's CNP16OV, to put the macro series per head."}
  - {id: recessions, type: STRING, required: false, description: "A recession indicator, such as FRED's USRECQ, to shade in figures."}
  - {id: years, type: INT, required: false}
  - {id: lags, type: INT, defaults: 1, description: "The lags of income and the factor in the local projections."}
  - {id: age_degree, type: INT, defaults: 2, description: "The degree of the polynomial in age in the local projections."}
  - {id: seed, type: INT, defaults: 1}

# The report follows the order of the tasks, so the answer is listed first. dependsOn sets the order of work.
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: split_figures
          type: tandem.kestra.RunOperator
          operator: split-risk-figures
          in:
            risk: "{{ outputs.split.tables.risk }}"
            risk_fit: "{{ outputs.split.tables.risk_fit }}"
            exposure_waves: "{{ outputs.split.tables.exposure_waves }}"
        dependsOn: [split]
      - task:
          id: split
          type: tandem.kestra.RunOperator
          operator: split-risk
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            factor: "{{ outputs.factor.tables.factor }}"
          options:
            years: "{{ inputs.years }}"
        dependsOn: [clean_panel, factor]

      - task:
          id: projection_figures
          type: tandem.kestra.RunOperator
          operator: local-projections-figures
          in:
            projections: "{{ outputs.projections.tables.projections }}"
        dependsOn: [projections]
      - task:
          id: projections
          type: tandem.kestra.RunOperator
          operator: local-projections
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            shock: "{{ outputs.factor.tables.factor }}"
          options:
            lags: "{{ inputs.lags }}"
            lag_rule: fixed
            age_degree: "{{ inputs.age_degree }}"
        dependsOn: [clean_panel, factor]

      - task:
          id: process
          type: tandem.kestra.RunOperator
          operator: income-fit
          in:
            moments: "{{ outputs.moments.tables.moments }}"
            panel: "{{ outputs.clean_panel.tables.panel }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [moments]
      - task:
          id: process_figures
          type: tandem.kestra.RunOperator
          operator: income-figures
          in:
            parameters: "{{ outputs.process.tables.parameters }}"
            fitted: "{{ outputs.process.tables.fitted }}"
        dependsOn: [process]

      - task:
          id: factor_figures
          type: tandem.kestra.RunOperator
          operator: macro-figures
          in:
            factor: "{{ outputs.factor.tables.factor }}"
            macro: "{{ outputs.clean_macro.tables.macro }}"
            parameter_draws: "{{ outputs.factor.tables.parameter_draws }}"
            recessions: "{{ inputs.recessions }}"
        dependsOn: [factor]
      - task:
          id: factor
          type: tandem.kestra.RunOperator
          operator: macro-factor
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [clean_macro]

      - task:
          id: clean_macro
          type: tandem.kestra.RunOperator
          operator: clean-macro
          in:
            macro: "{{ inputs.macro }}"
            population: "{{ inputs.population }}"
          options:
            series: "{{ inputs.series }}"
      - task:
          id: clean_panel
          type: tandem.kestra.RunOperator
          operator: clean-panel
          in:
            panel: "{{ inputs.panel }}"
            deflator: "{{ inputs.deflator }}"
          options:
            id: "{{ inputs.id }}"
            time: "{{ inputs.time }}"
            age: "{{ inputs.age }}"
            income: "{{ inputs.income }}"
            log: "{{ inputs.log }}"
            keep: "{{ inputs.keep }}"
            controls: "{{ inputs.controls }}"
            weight: "{{ inputs.weight }}"
            group: "{{ inputs.group }}"
      - task:
          id: moments
          type: tandem.kestra.RunOperator
          operator: income-moments
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
          # The panel keeps its common movements, which are no part of a worker's own process.
          options: {demean: "true", export_moments: "false"}
        dependsOn: [clean_panel]
