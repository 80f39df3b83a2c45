id: replicate-bck
namespace: tandem
description: Does the method of Bayer, Calderon and Kuhn (2026) recover the true distributions of a simulated economy?
labels:
  version: "1"
  title: Replication of Bayer, Calderon and Kuhn (2026)

inputs:
  - {id: size, type: STRING, defaults: quick, description: "quick simulates three economies, and paper ten."}
  - {id: sampling, type: STRING, required: false}
  - {id: seed, type: INT, defaults: 1}

tasks:
  - id: economies
    type: io.kestra.plugin.core.flow.ForEach
    concurrencyLimit: 2
    values: "{{ range(1, inputs.size == 'paper' ? 10 : 3) }}"
    tasks:
      - id: economy
        type: tandem.kestra.RunOperator
        operator: distribution-laboratory
        options:
          economy: "{{ taskrun.value }}"
          sampling: "{{ inputs.sampling }}"
          seed: "{{ inputs.seed }}"
  - id: scorecard
    type: tandem.kestra.RunOperator
    operator: bck-scorecard
    gather: {economies: economy.paths}
    options:
      size: "{{ inputs.size }}"
  - id: figures
    type: tandem.kestra.RunOperator
    operator: distribution-laboratory-figures
    in:
      paths: "{{ outputs.scorecard.tables.first_economy }}"
outputs:
  - {id: scorecard, type: STRING, value: "{{ outputs.scorecard.tables.scorecard }}"}
