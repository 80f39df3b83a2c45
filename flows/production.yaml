id: production
namespace: tandem
description: What is the production function when firms face aggregate shocks, and how persistent are those shocks?
labels:
  version: "1"
  title: Production functions with aggregate shocks
inputs:
  - {id: panel, type: STRING, required: false, description: "Your firm panel. Without it, a simulated one."}
  - {id: id, type: STRING, required: false}
  - {id: time, type: STRING, required: false}
  - {id: output, type: STRING, required: false}
  - {id: labor, type: STRING, required: false}
  - {id: capital, type: STRING, required: false}
  - {id: investment, type: STRING, required: false}
  - {id: log, type: BOOL, required: false}
  - {id: keep, type: STRING, required: false}
  - {id: step, type: INT, required: false}
  - {id: degree, type: INT, required: false}
  - id: macro
    type: STRING
    required: false
    description: Aggregate output and inputs over a long period. Without it, there is no alpha_a for your panel.
  - {id: macro_output, type: STRING, required: false}
  - {id: macro_labor, type: STRING, required: false}
  - {id: macro_capital, type: STRING, required: false}
  - {id: macro_terms, type: STRING, required: false}
  - {id: seed, type: INT, defaults: 1, description: Seeds the simulated firms and the grid bootstrap.}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: simulate
          type: tandem.kestra.RunOperator
          operator: simulate-firms
          runIf: "{{ inputs.panel is empty }}"
          options: {seed: "{{ inputs.seed }}"}
      - task:
          id: clean
          type: tandem.kestra.RunOperator
          operator: clean-firms
          in:
            panel: "{{ inputs.panel ?? outputs.simulate.tables.simulated_firms }}"
          options:
            id: "{{ inputs.id }}"
            time: "{{ inputs.time }}"
            output: "{{ inputs.output }}"
            labor: "{{ inputs.labor }}"
            capital: "{{ inputs.capital }}"
            investment: "{{ inputs.investment }}"
            log: "{{ inputs.log }}"
            keep: "{{ inputs.keep }}"
            step: "{{ inputs.step }}"
        dependsOn: [simulate]
      - task:
          id: estimate
          type: tandem.kestra.RunOperator
          operator: production
          in:
            firms: "{{ outputs.clean.tables.firms }}"
            macro: "{{ inputs.macro ?? outputs.simulate.tables.simulated_aggregates ?? '' }}"
          options:
            degree: "{{ inputs.degree }}"
            macro_output: "{{ inputs.macro_output }}"
            macro_labor: "{{ inputs.macro_labor }}"
            macro_capital: "{{ inputs.macro_capital }}"
            macro_terms: "{{ inputs.macro_terms }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [clean]
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: production-figures
          in:
            production_function: "{{ outputs.estimate.tables.production_function }}"
            shock: "{{ outputs.estimate.tables.shock }}"
        dependsOn: [estimate]
