id: distributions
namespace: tandem
description: How does the joint distribution of consumption, income and wealth move from quarter to quarter?
labels:
  version: "1"
  title: Quarterly joint distributions from sparse surveys

inputs:
  - id: surveys
    type: STRING
    required: false
    description: A surveys file, which lists the variables and each survey's files and columns. Without it, simulated surveys.
  - {id: macro, type: STRING, required: false, description: "FRED-QD, or any quarterly or monthly table with a time column."}
  - {id: factors, type: INT, required: false}
  - {id: macro_factors, type: INT, required: false, description: "The number of aggregate factors taken from macro: 11 by default, 0 for none."}
  - {id: order, type: INT, required: false}
  - {id: method, type: STRING, defaults: mode}
  - {id: loadings, type: STRING, required: false}
  - {id: noise, type: STRING, required: false}
  - {id: detrending, type: STRING, required: false}
  - {id: bootstrap, type: INT, required: false}
  - {id: holdout, type: STRING, required: false}
  - {id: reestimate, type: BOOL, defaults: false}
  - {id: anchors, type: STRING, required: false, description: "A table by time of each variable's mean per household, for results in levels."}
  - {id: recessions, type: STRING, required: false, description: "A recession indicator by time, such as FRED's USRECQ."}
  - {id: external, type: STRING, required: false, description: "A table by time to compare with, with columns such as wealth_top10."}
  - {id: seed, type: INT, defaults: 1}

# The report follows the order of the tasks, so the answer is listed first. dependsOn sets the order of work.
tasks:
  - id: study
    type: io.kestra.plugin.core.flow.Dag
    tasks:
      - task:
          id: figures
          type: tandem.kestra.RunOperator
          operator: distribution-figures
          in:
            group_means: "{{ outputs.moments.tables.group_means }}"
            gini: "{{ outputs.moments.tables.gini }}"
            rank_correlations: "{{ outputs.moments.tables.rank_correlations }}"
            distribution_factors: "{{ outputs.fit.tables.distribution_factors }}"
            sampler_trace: "{{ outputs.fit.tables.sampler_trace }}"
            recession_paths: "{{ outputs.drivers.tables.recession_paths }}"
            wave_means: "{{ outputs.checks.tables.wave_means }}"
            copula_divergence: "{{ outputs.checks.tables.copula_divergence }}"
            holdout_predictions: "{{ outputs.holdout.tables.holdout_predictions }}"
            holdout_paths: "{{ outputs.holdout.tables.holdout_paths }}"
            local_quantiles: "{{ outputs.local.tables.local_quantiles }}"
            external_cycles: "{{ outputs.compare.tables.external_cycles ?? '' }}"
        dependsOn: [moments, drivers, checks, holdout, local, compare]
      - task:
          id: simulate
          type: tandem.kestra.RunOperator
          operator: simulate-surveys
          runIf: "{{ inputs.surveys is empty }}"
          options:
            seed: "{{ inputs.seed }}"
      - task:
          id: fit
          type: tandem.kestra.RunOperator
          operator: distribution-model
          gather: {waves: wave.coefficients}
          in:
            aggregates: "{{ outputs.aggregates.tables.factors ?? ((inputs.macro_factors ?? 1) == 0 ? '' : (outputs.simulate.tables.factors ?? '')) }}"
          options:
            method: "{{ inputs.method }}"
            factors: "{{ inputs.factors }}"
            loadings: "{{ inputs.loadings }}"
            noise: "{{ inputs.noise }}"
            detrending: "{{ inputs.detrending }}"
            seed: "{{ inputs.seed }}"
        dependsOn: [waves, aggregates]
      - task:
          id: moments
          type: tandem.kestra.RunOperator
          operator: distribution-moments
          gather: {waves: wave.coefficients}
          in:
            model: "{{ outputs.fit.tables.model }}"
            anchors: "{{ inputs.anchors }}"
        dependsOn: [fit]
      - task:
          id: drivers
          type: tandem.kestra.RunOperator
          operator: distribution-drivers
          gather: {waves: wave.coefficients}
          in:
            model: "{{ outputs.fit.tables.model }}"
            recessions: "{{ inputs.recessions ?? outputs.simulate.tables.recessions ?? '' }}"
        dependsOn: [fit]
      - task:
          id: checks
          type: tandem.kestra.RunOperator
          operator: distribution-fit
          gather: {waves: wave.coefficients}
          in:
            model: "{{ outputs.fit.tables.model }}"
        dependsOn: [fit]
      - task:
          id: holdout
          type: tandem.kestra.RunOperator
          operator: distribution-holdout
          gather: {waves: wave.coefficients}
          in:
            model: "{{ outputs.fit.tables.model }}"
          options:
            holdout: "{{ inputs.holdout }}"
            reestimate: "{{ inputs.reestimate }}"
        dependsOn: [fit]
      - task:
          id: compare
          type: tandem.kestra.RunOperator
          operator: compare-distributions
          runIf: "{{ inputs.external is not empty }}"
          in:
            series: "{{ outputs.moments.tables.series }}"
            external: "{{ inputs.external }}"
        dependsOn: [moments]

      - task:
          id: read
          type: tandem.kestra.RunOperator
          operator: read-surveys
          runIf: "{{ inputs.surveys is not empty }}"
          in:
            surveys: "{{ inputs.surveys }}"
      - task:
          id: waves
          type: io.kestra.plugin.core.flow.ForEach
          concurrencyLimit: 0
          values: "{{ outputs.read.items ?? outputs.simulate.items }}"
          tasks:
            - id: wave
              type: tandem.kestra.RunOperator
              operator: wave-coefficients
              in:
                wave: "{{ inputs.surveys is empty ? outputs.simulate.tables[taskrun.value] : outputs.read.tables[taskrun.value] }}"
              options:
                order: "{{ inputs.order }}"
                bootstrap: "{{ inputs.bootstrap }}"
                seed: "{{ inputs.seed }}"
        dependsOn: [read, simulate]
      - task:
          id: local
          type: tandem.kestra.RunOperator
          operator: local-quantiles
          in:
            wave: "{{ outputs.read.tables.latest ?? outputs.simulate.tables.latest }}"
          options:
            order: "{{ inputs.order }}"
        dependsOn: [read, simulate]
      - task:
          id: aggregates
          type: tandem.kestra.RunOperator
          operator: aggregate-factors
          runIf: "{{ inputs.surveys is not empty and inputs.macro is not empty and (inputs.macro_factors ?? 1) != 0 }}"
          in:
            macro: "{{ inputs.macro }}"
          options:
            factors: "{{ inputs.macro_factors }}"
            frequency: quarterly
