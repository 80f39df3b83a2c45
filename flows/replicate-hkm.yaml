id: replicate-hkm
namespace: tandem
description: Does the Monte Carlo of Hahn, Kuersteiner and Mazzocco (2018), Tables 1-7, replicate?
labels:
  version: "1"
  title: Replication of Hahn, Kuersteiner and Mazzocco (2018)
inputs:
  - {id: size, type: STRING, defaults: quick}
  - {id: cohort_ratio, type: STRING, required: false}
  - {id: seed, type: INT, defaults: 1}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: designs
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          values:
            - n2500_t25_rho75
            - n2500_t50_rho75
            - n2500_t100_rho75
            - n5000_t25_rho75
            - n5000_t50_rho75
            - n5000_t100_rho75
            - n10000_t25_rho75
            - n10000_t50_rho75
            - n10000_t100_rho75
            - n50000_t25_rho75
            - n50000_t50_rho75
            - n50000_t100_rho75
            - n10000_t100_rho90
            - n10000_t100_rho50
          tasks:
            - id: cell
              type: tandem.kestra.RunOperator
              operator: hkm-cell
              options:
                design: "{{ taskrun.value }}"
                size: "{{ inputs.size }}"
                cohort_ratio: "{{ inputs.cohort_ratio }}"
                seed: "{{ inputs.seed }}"
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: hkm-figures
          gather:
            cells: cell.cell
        dependsOn: [designs]
      - task:
          id: scorecard
          type: tandem.kestra.RunOperator
          operator: hkm-scorecard
          gather:
            cells: cell.cell
        dependsOn: [designs]
outputs:
  - {id: scorecard, type: STRING, value: "{{ outputs.scorecard.tables.scorecard }}"}
