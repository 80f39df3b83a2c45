id: replicate
namespace: tandem
description: Our exhibits beside the published numbers of all five papers, cell by cell.
labels:
  version: "1"
  title: Replication of five papers
inputs:
  - {id: size, type: SELECT, values: [quick, paper], defaults: quick, description: "quick simulates less and widens tolerances by its own simulation error; paper has the papers' sizes."}
  - {id: seed, type: INT, defaults: 1, description: The seed of every simulation.}
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: scorecard
          type: tandem.kestra.RunOperator
          operator: join-scorecards
          gather:
            scorecards: cht.scorecard, hkm.scorecard, aabb.scorecard, bck.scorecard
          options: {size: "{{ inputs.size }}"}
        dependsOn: [cht, hkm, aabb, bck]
      - task:
          id: cht
          type: io.kestra.plugin.core.flow.Subflow
          namespace: tandem
          flowId: replicate-cht
          inputs: {size: "{{ inputs.size }}", seed: "{{ inputs.seed }}"}
      - task:
          id: hkm
          type: io.kestra.plugin.core.flow.Subflow
          namespace: tandem
          flowId: replicate-hkm
          inputs: {size: "{{ inputs.size }}", seed: "{{ inputs.seed }}"}
      - task:
          id: aabb
          type: io.kestra.plugin.core.flow.Subflow
          namespace: tandem
          flowId: replicate-aabb
          inputs: {size: "{{ inputs.size }}", seed: "{{ inputs.seed }}"}
      - task:
          id: bck
          type: io.kestra.plugin.core.flow.Subflow
          namespace: tandem
          flowId: replicate-bck
          inputs: {size: "{{ inputs.size }}", seed: "{{ inputs.seed }}"}
