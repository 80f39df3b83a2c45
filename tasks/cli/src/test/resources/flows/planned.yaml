id: planned
namespace: tandem
description: 'A fan-out over the items of a planning task, with "awkward" {text}.'
inputs:
  - {id: data, type: STRING, defaults: second.csv}
  - {id: column, type: STRING, defaults: x}
tasks:
  - {id: clean, type: tandem.kestra.RunOperator, operator: toy-clean, in: {data: "{{ inputs.data }}"}, options: {column: "{{ inputs.column }}"}}
  - {id: plan, type: tandem.kestra.RunOperator, operator: toy-plan, in: {clean: "{{ outputs.clean.tables.clean }}"}}
  - id: parts
    type: io.kestra.plugin.core.flow.ForEach
    concurrencyLimit: 0
    values: "{{ outputs.plan.items }}"
    tasks:
      - {id: draw, type: tandem.kestra.RunOperator, operator: toy-draw, in: {clean: "{{ outputs.plan.tables[taskrun.value] }}"}, options: {replication: 1}}
  - id: summary
    type: tandem.kestra.RunOperator
    operator: toy-summary
    in: {first: "{{ outputs.clean.tables.clean }}", second: "{{ outputs.clean.tables.clean }}"}
    gather: {draws: draw.draw}
