# A long panel is a time series: Hahn, Kuersteiner and Mazzocco (2018), appendix C.
#   q = (gamma / omega) x + nu + noise,    nu = omega lag(nu) + innovation
# The error of delta falls with people times periods, and that of gamma with periods alone.
# micro: id, period, q, x
# macro: period, q_mean and x_mean (the panel's own period means)
example: long_panel

micro:
  time: period
  parameters: {delta: 1}
  let:
    u: q - delta * x - nu
  moments: [x * u]
  by_period:
    parameters: {nu: 0}
    moments: [u]

macro:
  parameters: {omega: 0.5}
  let:
    shock: q_mean - delta * x_mean
  moments:
    - lag(shock) * (shock - omega * lag(shock))
  autoregression: {parameter: omega, series: shock, terms: none}

derived:
  gamma: delta * omega
