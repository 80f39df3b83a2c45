id: outer
namespace: tandem
inputs:
  - {id: mine, type: STRING, defaults: second.csv}
tasks:
  - id: both
    type: io.kestra.plugin.core.flow.Parallel
    tasks:
      - {id: one, type: io.kestra.plugin.core.flow.Subflow, namespace: tandem, flowId: toy, inputs: {bootstrap: 2}}
      - {id: two, type: io.kestra.plugin.core.flow.Subflow, namespace: tandem, flowId: toy, inputs: {first: "{{ inputs.mine }}", bootstrap: 0}}
