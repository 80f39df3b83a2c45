id: combined-gmm
namespace: tandem
description: What are a model's parameters, and their honest standard errors, when it takes both micro and macro data?
labels:
  version: "1"
  title: GMM on micro and macro data
inputs:
  - id: model
    type: STRING
    defaults: data/models/portfolio.yaml
    description: Your model file. The examples are in data/models.
  - id: micro
    type: STRING
    required: false
    description: Your cross-section or panel. With neither micro nor macro, an example's data are simulated.
  - {id: macro, type: STRING, required: false, description: "Your time series: FRED-QD or any table."}
  - {id: coverage, type: STRING, required: false}
  - {id: unit_root, type: STRING, required: false}
  - {id: people, type: INT, required: false}
  - {id: periods, type: INT, required: false}
  - {id: persistence, type: STRING, required: false}
  - {id: seed, type: INT, defaults: 1, description: Seeds the simulated data and the grid bootstrap.}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: simulate
          type: tandem.kestra.RunOperator
          operator: simulate-model
          runIf: "{{ inputs.micro is empty and inputs.macro is empty }}"
          in:
            model: "{{ inputs.model }}"
          options:
            people: "{{ inputs.people }}"
            periods: "{{ inputs.periods }}"
            persistence: "{{ inputs.persistence }}"
            seed: "{{ inputs.seed }}"
      - task:
          id: estimate
          type: tandem.kestra.RunOperator
          operator: combined-gmm
          in:
            model: "{{ inputs.model }}"
            micro: "{{ inputs.micro ?? outputs.simulate.tables.simulated_micro ?? '' }}"
            macro: "{{ inputs.macro ?? outputs.simulate.tables.simulated_macro ?? '' }}"
          options:
            coverage: "{{ inputs.coverage }}"
            unit_root: "{{ inputs.unit_root }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [simulate]
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: combined-gmm-figures
          in:
            standard_errors: "{{ outputs.estimate.tables.standard_errors }}"
        dependsOn: [estimate]
