id: toy
namespace: tandem
description: Two means, one with a bootstrap.
labels:
  version: "3"
  title: A toy study
inputs:
  - {id: first, type: STRING, defaults: first.csv}
  - {id: second, type: STRING, defaults: second.csv}
  - {id: column, type: STRING, required: false}
  - {id: bootstrap, type: INT, defaults: 3}
  - {id: seed, type: INT, defaults: 1}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: clean_first
          type: tandem.kestra.RunOperator
          operator: toy-clean
          in: {data: "{{ inputs.first }}"}
          options: {column: "{{ inputs.column }}"}
      - task:
          id: clean_second
          type: tandem.kestra.RunOperator
          operator: toy-clean
          in: {data: "{{ inputs.second }}"}
      - task:
          id: replications
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          runIf: "{{ inputs.bootstrap > 0 }}"
          values: "{{ range(1, inputs.bootstrap) }}"
          tasks:
            - id: draw
              type: tandem.kestra.RunOperator
              operator: toy-draw
              in: {clean: "{{ outputs.clean_first.tables.clean }}"}
              options: {replication: "{{ taskrun.value }}", seed: "{{ inputs.seed }}"}
        dependsOn: [clean_first]
      - task:
          id: summary
          type: tandem.kestra.RunOperator
          operator: toy-summary
          in:
            first: "{{ outputs.clean_first.tables.clean }}"
            second: "{{ outputs.clean_second.tables.clean }}"
          gather: {draws: draw.draw}
        dependsOn: [replications, clean_second]
