id: replicate-aabb
namespace: tandem
description: Does the nonlinear income model of Almuzara, Arellano, Blundell and Bonhomme (2026) recover a known truth?
labels:
  version: "1"
  title: Nonlinear micro income processes with macro shocks, on a simulated economy

inputs:
  - id: size
    type: SELECT
    values: [quick, paper]
    defaults: quick
    description: quick has about 10,000 windows and 50 iterations; paper has about 60,000 and 500.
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
            state: "{{ outputs.factor.tables.annual_draws }}"
          gather:
            replications: replicate.model
            common_replications: replicate_common.model
          options:
            futures: "{{ inputs.size == 'paper' ? 1000 : 200 }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [replications, common_replications]
      - task:
          id: replications
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          values: "{{ range(1, 8) }}"
          tasks:
            - id: replicate
              type: tandem.kestra.RunOperator
              operator: nonlinear-replication
              in:
                panel: "{{ outputs.clean_panel.tables.panel }}"
                state: "{{ outputs.factor.tables.annual_draws }}"
                model: "{{ outputs.estimate.tables.model }}"
              options:
                replication: "{{ taskrun.value }}"
                bootstrap_iterations: "50"
                seed: "{{ inputs.seed }}"
        dependsOn: [estimate]
      - task:
          id: common_replications
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          values: "{{ range(1, 8) }}"
          tasks:
            - id: replicate_common
              type: tandem.kestra.RunOperator
              operator: nonlinear-replication
              in:
                panel: "{{ outputs.clean_panel.tables.panel }}"
                state: "{{ outputs.factor.tables.annual_draws }}"
                model: "{{ outputs.estimate.tables.model }}"
              options:
                replication: "{{ taskrun.value }}"
                common_shocks: "true"
                bootstrap_iterations: "50"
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
            state: "{{ outputs.factor.tables.annual_draws }}"
            model: "{{ outputs.estimate.tables.model }}"
          options:
            fit_samples: "{{ inputs.size == 'paper' ? 1000 : 50 }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [estimate]
      - task:
          id: estimate
          type: tandem.kestra.RunOperator
          operator: nonlinear-estimate
          in:
            panel: "{{ outputs.clean_panel.tables.panel }}"
            state: "{{ outputs.factor.tables.annual_draws }}"
          options:
            iterations: "{{ inputs.size == 'paper' ? 500 : 50 }}"
            averaged_share: "{{ inputs.size == 'paper' ? 0.2 : 0.5 }}"
            seed: "{{ inputs.seed }}"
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
            lags: "1"
            lag_rule: "fixed"
            age_degree: "2"
        dependsOn: [clean_panel, factor]
      - task:
          id: response_figures
          type: tandem.kestra.RunOperator
          operator: macro-responses-figures
          in:
            macro_responses: "{{ outputs.responses.tables.macro_responses }}"
            macro_shocks: "{{ outputs.responses.tables.macro_shocks }}"
        dependsOn: [responses]
      - task:
          id: responses
          type: tandem.kestra.RunOperator
          operator: macro-responses
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
            factor: "{{ outputs.factor.tables.factor }}"
            parameter_draws: "{{ outputs.factor.tables.parameter_draws }}"
          options:
            draws: "{{ inputs.size == 'paper' ? 6000 : 2000 }}"
            burn_in: "{{ inputs.size == 'paper' ? 500 : 200 }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [factor]
      - task:
          id: factor_figures
          type: tandem.kestra.RunOperator
          operator: macro-figures
          in:
            macro: "{{ outputs.clean_macro.tables.macro }}"
            factor: "{{ outputs.factor.tables.factor }}"
            parameter_draws: "{{ outputs.factor.tables.parameter_draws }}"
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
            macro: "{{ outputs.simulate_macro.tables.macro }}"
          options:
            detrend: "linear"
        dependsOn: [simulate_macro]
      - task:
          id: clean_panel
          type: tandem.kestra.RunOperator
          operator: clean-panel
          in:
            panel: "{{ outputs.simulate_panel.tables.panel }}"
          options:
            controls: "none"
            group: "education"
        dependsOn: [simulate_panel]
      - task:
          id: simulate_panel
          type: tandem.kestra.RunOperator
          operator: simulate-nonlinear-panel
          in:
            state: "{{ outputs.simulate_macro.tables.state }}"
          options:
            households: "{{ inputs.size == 'paper' ? 6500 : 1100 }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [simulate_macro]
      - task:
          id: simulate_macro
          type: tandem.kestra.RunOperator
          operator: simulate-business-cycle
          options:
            seed: "{{ inputs.seed }}"

      - task:
          id: scorecard
          type: tandem.kestra.RunOperator
          operator: aabb-scorecard
          in:
            truth: "{{ outputs.simulate_panel.tables.truth }}"
            true_state: "{{ outputs.simulate_macro.tables.state }}"
            state: "{{ outputs.factor.tables.annual_draws }}"
            model: "{{ outputs.estimate.tables.model }}"
            subpanels: "{{ outputs.estimate.tables.subpanels }}"
            measures: "{{ outputs.results.tables.measures }}"
            model_fit: "{{ outputs.fit.tables.model_fit }}"
            macro_responses: "{{ outputs.responses.tables.macro_responses }}"
            projections: "{{ outputs.projections.tables.projections }}"
          options:
            futures: "{{ inputs.size == 'paper' ? 1000 : 200 }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [results, fit, responses, projections]
outputs:
  - {id: scorecard, type: STRING, value: "{{ outputs.scorecard.tables.scorecard }}"}
