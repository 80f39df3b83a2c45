id: income-process
namespace: tandem
description: How much of income risk is permanent and how much passes, and does the answer depend on how it is estimated?
labels:
  version: "1"
  title: Permanent and transitory income risk
inputs:
  - {id: panel, type: STRING, defaults: data/panel.csv, description: "Your panel of incomes. Without it, 532 men of the PSID."}
  - {id: id, type: STRING, required: false}
  - {id: time, type: STRING, required: false}
  - {id: age, type: STRING, required: false}
  - {id: income, type: STRING, required: false}
  - {id: log, type: BOOL, required: false}
  - {id: keep, type: STRING, required: false}
  - {id: controls, type: STRING, required: false}
  - {id: weight, type: STRING, required: false}
  - {id: step, type: INT, required: false, description: "The years between observations: 2 for a biennial survey. By default the spacing of the data."}
  - {id: sample, type: STRING, required: false}
  - {id: split, type: STRING, required: false}
  - {id: moments, type: STRING, required: false, description: "Autocovariances to use in place of the panel: the lower triangle, column by column."}
  - {id: omega, type: STRING, required: false, description: "The covariance of those moments."}
  - {id: kind, type: STRING, required: false, description: "Whether those moments are in levels or differences."}
  - {id: panels, type: STRING, required: false, description: "The income_panels.csv that was written with the moments of several panels."}
  - {id: rho, type: STRING, required: false}
  - {id: by_year, type: BOOL, required: false}
  - {id: by_age, type: BOOL, required: false}
  - {id: bootstrap, type: INT, defaults: 0}
  - {id: seed, type: INT, defaults: 1}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    # The report follows the order of this list, so results stand before the sample.
    tasks:
      - task:
          id: fit
          type: tandem.kestra.RunOperator
          operator: income-fit
          in:
            moments: "{{ outputs.read_moments.tables.moments ?? outputs.moments.tables.moments }}"
            panel: "{{ outputs.clean.tables.panel ?? '' }}"
          options:
            rho: "{{ inputs.rho }}"
            by_year: "{{ inputs.by_year }}"
            by_age: "{{ inputs.by_age }}"
            bootstrap: "{{ inputs.bootstrap }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [moments, read_moments]
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: income-figures
          in:
            parameters: "{{ outputs.fit.tables.parameters }}"
            fitted: "{{ outputs.fit.tables.fitted }}"
        dependsOn: [fit]
      - task:
          id: higher_orders
          type: tandem.kestra.RunOperator
          operator: income-tests
          in:
            moments: "{{ outputs.read_moments.tables.moments ?? outputs.moments.tables.moments }}"
            panel: "{{ outputs.clean.tables.panel ?? '' }}"
          options:
            bootstrap: "{{ inputs.bootstrap }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [moments, read_moments]
      - task:
          id: markov_chain
          type: tandem.kestra.RunOperator
          operator: income-chain
          in:
            processes: "{{ outputs.fit.tables.processes }}"
        dependsOn: [fit]
      - task:
          id: clean
          type: tandem.kestra.RunOperator
          operator: clean-panel
          runIf: "{{ inputs.moments is empty }}"
          in:
            panel: "{{ inputs.panel }}"
          options:
            id: "{{ inputs.id }}"
            time: "{{ inputs.time }}"
            age: "{{ inputs.age }}"
            income: "{{ inputs.income }}"
            log: "{{ inputs.log }}"
            keep: "{{ inputs.keep }}"
            controls: "{{ inputs.controls }}"
            weight: "{{ inputs.weight }}"
      - task:
          id: moments
          type: tandem.kestra.RunOperator
          operator: income-moments
          runIf: "{{ inputs.moments is empty }}"
          in:
            panel: "{{ outputs.clean.tables.panel }}"
          options:
            step: "{{ inputs.step }}"
            sample: "{{ inputs.sample }}"
            split: "{{ inputs.split }}"
        dependsOn: [clean]
      - task:
          id: read_moments
          type: tandem.kestra.RunOperator
          operator: read-income-moments
          runIf: "{{ inputs.moments is not empty }}"
          in:
            moments: "{{ inputs.moments }}"
            omega: "{{ inputs.omega }}"
            panels: "{{ inputs.panels }}"
          options:
            kind: "{{ inputs.kind }}"
            step: "{{ inputs.step }}"
