id: replicate-cht
namespace: tandem
description: Do the simulated tables and figures of Crawley, Holm and Tretvoll (2024) replicate?
labels:
  version: "1"
  title: "Replication of A Parsimonious Model of Idiosyncratic Income"
inputs:
  - {id: size, type: STRING, defaults: quick, description: "quick or paper. The tables have the paper's 200,000 people in both; quick gives the figures 50,000."}
  - {id: seed, type: INT, defaults: 1}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: simulate_tables
          type: tandem.kestra.RunOperator
          operator: cht-tables
          options: {seed: "{{ inputs.seed }}"}
      - task:
          id: simulate_curves
          type: tandem.kestra.RunOperator
          operator: cht-curves
          options: {size: "{{ inputs.size }}", seed: "{{ inputs.seed }}"}
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: cht-figures
          in:
            components: "{{ outputs.simulate_curves.tables.components }}"
            lengths: "{{ outputs.simulate_curves.tables.lengths }}"
            biases: "{{ outputs.simulate_curves.tables.biases }}"
        dependsOn: [simulate_curves]
      - task:
          id: scorecard
          type: tandem.kestra.RunOperator
          operator: cht-scorecard
          in:
            cells: "{{ outputs.simulate_tables.tables.cells }}"
            components: "{{ outputs.simulate_curves.tables.components }}"
            lengths: "{{ outputs.simulate_curves.tables.lengths }}"
            biases: "{{ outputs.simulate_curves.tables.biases }}"
        dependsOn: [simulate_tables, simulate_curves]
outputs:
  - {id: scorecard, type: STRING, value: "{{ outputs.scorecard.tables.scorecard }}"}
