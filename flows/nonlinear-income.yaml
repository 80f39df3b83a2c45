id: nonlinear-income
namespace: tandem
description: How do the persistence and the risk of income vary with a household's income and over the business cycle?
labels:
  version: "1"
  title: Nonlinear income dynamics with macro shocks

inputs:
  - {id: panel, type: STRING, required: false, description: "Your panel of incomes by year, long or wide. Without it, a simulated one."}
  - {id: macro, type: STRING, required: false, description: "FRED-QD or any table with a time column, to extract the aggregate state from."}
  - id: state
    type: STRING
    required: false
    description: A table of time and the observed aggregate state, used in place of the macro factor. It must rise in booms. With neither file, your panel's model has no state.
  - {id: id, type: STRING, required: false}
  - {id: time, type: STRING, required: false}
  - {id: age, type: STRING, required: false}
  - {id: income, type: STRING, required: false}
  - {id: log, type: BOOL, defaults: true}
  - {id: keep, type: STRING, required: false}
  - id: controls
    type: STRING
    defaults: trend(2) + poly(age, 4)
    description: What income is residualised on, or none. Year dummies would remove the response to the cycle.
  - {id: group, type: STRING, required: false, description: "A column or formula, such as education. The model is also estimated for each of its values."}
  - {id: deflator, type: STRING, required: false, description: "A table by time, such as a price index, whose columns formulas may use."}
  - {id: series, type: STRING, required: false, description: "The macro series, output first; or the column of the observed state."}
  - {id: detrend, type: STRING, required: false, description: "The macro series' trend: cosine (the default), hp, hamilton, linear or none. Simulated series take linear."}
  - {id: population, type: STRING, required: false, description: "A population series, such as FRED's CNP16OV, to put the macro series per head."}
  - {id: recessions, type: STRING, required: false, description: "A recession indicator, such as FRED's USRECQ, to shade in figures."}
  - {id: step, type: INT, required: false}
  - {id: iterations, type: INT, required: false}
  - {id: bootstrap, type: INT, defaults: 0, min: 0, description: "Bootstrap replications; 0 means no bands. Each costs about as much as the estimate."}
  - {id: bootstrap_iterations, type: INT, required: false}
  - {id: cross_section, type: BOOL, defaults: false, description: "Whether to run a second bootstrap, with shocks common to all households."}
  - {id: seed, type: INT, defaults: 1}

# The report follows the order of the tasks, so the answer is listed first. dependsOn sets the order of work.
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: nonlinear-figures
          in:
            measures: "{{ outputs.results.tables.measures }}"
        dependsOn: [results]
      - task:
          id: results
          type: tandem.kestra.RunOperator
          operator: nonlinear-results
          in:
            model: "{{ outputs.estimate.tables.model }}"
            state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
          gather:
            replications: replicate.model
            common_replications: replicate_common.model
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [replications, common_replications]
      - task:
          id: replications
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          runIf: "{{ inputs.bootstrap > 0 }}"
          values: "{{ range(1, inputs.bootstrap) }}"
          tasks:
            - id: replicate
              type: tandem.kestra.RunOperator
              operator: nonlinear-replication
              in:
                panel: "{{ outputs.clean_panel.tables.panel }}"
                state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
                model: "{{ outputs.estimate.tables.model }}"
              options:
                replication: "{{ taskrun.value }}"
                bootstrap_iterations: "{{ inputs.bootstrap_iterations }}"
                seed: "{{ inputs.seed }}"
        dependsOn: [estimate]
      - task:
          id: common_replications
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          runIf: "{{ inputs.bootstrap > 0 and inputs.cross_section }}"
          values: "{{ range(1, inputs.bootstrap) }}"
          tasks:
            - id: replicate_common
              type: tandem.kestra.RunOperator
              operator: nonlinear-replication
              in:
                panel: "{{ outputs.clean_panel.tables.panel }}"
                state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
                model: "{{ outputs.estimate.tables.model }}"
              options:
                replication: "{{ taskrun.value }}"
                common_shocks: "true"
                bootstrap_iterations: "{{ inputs.bootstrap_iterations }}"
                seed: "{{ inputs.seed }}"
        dependsOn: [estimate]

      - task:
          id: fit_figures
          type: tandem.kestra.RunOperator
          operator: nonlinear-figures
          in:
            model_fit: "{{ outputs.fit.tables.model_fit }}"
            convergence: "{{ outputs.estimate.tables.convergence }}"
        dependsOn: [fit]
      - task:
          id: fit
          type: tandem.kestra.RunOperator
          operator: nonlinear-fit
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
            model: "{{ outputs.estimate.tables.model }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [estimate]
      - task:
          id: estimate
          type: tandem.kestra.RunOperator
          operator: nonlinear-estimate
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
          options:
            step: "{{ inputs.step }}"
            iterations: "{{ inputs.iterations }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [clean_panel, factor, clean_state]

      - task:
          id: projection_figures
          type: tandem.kestra.RunOperator
          operator: local-projections-figures
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            projections: "{{ outputs.projections.tables.projections }}"
        dependsOn: [projections]
      - task:
          id: projections
          type: tandem.kestra.RunOperator
          operator: local-projections
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            shock: "{{ outputs.factor.tables.factor }}"
          options:
            lags: "1"
            lag_rule: "fixed"
            age_degree: "2"
        dependsOn: [clean_panel, factor]
      - task:
          id: response_figures
          type: tandem.kestra.RunOperator
          operator: macro-responses-figures
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            macro_responses: "{{ outputs.responses.tables.macro_responses }}"
            macro_shocks: "{{ outputs.responses.tables.macro_shocks }}"
            recessions: "{{ inputs.recessions }}"
        dependsOn: [responses]
      - task:
          id: responses
          type: tandem.kestra.RunOperator
          operator: macro-responses
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
            factor: "{{ outputs.factor.tables.factor }}"
            parameter_draws: "{{ outputs.factor.tables.parameter_draws }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [factor]
      - task:
          id: factor_figures
          type: tandem.kestra.RunOperator
          operator: macro-figures
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
            factor: "{{ outputs.factor.tables.factor }}"
            parameter_draws: "{{ outputs.factor.tables.parameter_draws }}"
            recessions: "{{ inputs.recessions }}"
        dependsOn: [factor]
      - task:
          id: factor
          type: tandem.kestra.RunOperator
          operator: macro-factor
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [clean_macro]

      - task:
          id: clean_macro
          type: tandem.kestra.RunOperator
          operator: clean-macro
          runIf: "{{ inputs.macro is not empty or (inputs.panel is empty and inputs.state is empty) }}"
          in:
            macro: "{{ inputs.macro ?? outputs.simulate_macro.tables.macro }}"
            population: "{{ inputs.population }}"
          options:
            series: "{{ inputs.series }}"
            # The simulated series have straight trends, and a flexible one would take away part of their cycle.
            detrend: "{{ inputs.detrend ?? (inputs.macro is empty ? 'linear' : '') }}"
        dependsOn: [simulate_macro]
      - task:
          id: clean_state
          type: tandem.kestra.RunOperator
          operator: clean-macro
          runIf: "{{ inputs.state is not empty }}"
          in:
            macro: "{{ inputs.state }}"
          options:
            series: "{{ inputs.macro is empty ? inputs.series : '' }}"
            logs: "none"
            per_capita: "none"
            detrend: "none"
            end: "last"
      - task:
          id: clean_panel
          type: tandem.kestra.RunOperator
          operator: clean-panel
          in:
            panel: "{{ inputs.panel ?? outputs.simulate_panel.tables.panel }}"
            deflator: "{{ inputs.deflator }}"
          options:
            id: "{{ inputs.id }}"
            time: "{{ inputs.time }}"
            age: "{{ inputs.age }}"
            income: "{{ inputs.income }}"
            log: "{{ inputs.log }}"
            keep: "{{ inputs.keep }}"
            controls: "{{ inputs.controls }}"
            group: "{{ inputs.group }}"
        dependsOn: [simulate_panel]

      - task:
          id: simulate_panel
          type: tandem.kestra.RunOperator
          operator: simulate-nonlinear-panel
          runIf: "{{ inputs.panel is empty }}"
          in:
            state: "{{ outputs.clean_state.tables.macro ?? outputs.factor.tables.annual_draws ?? '' }}"
          options:
            seed: "{{ inputs.seed }}"
        dependsOn: [factor, clean_state]
      - task:
          id: simulate_macro
          type: tandem.kestra.RunOperator
          operator: simulate-business-cycle
          runIf: "{{ inputs.panel is empty and inputs.macro is empty and inputs.state is empty }}"
          options:
            seed: "{{ inputs.seed }}"
