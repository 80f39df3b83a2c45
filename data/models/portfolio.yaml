# Portfolio choice with an aggregate return: Hahn, Kuersteiner and Mazzocco (2018), section 3 and appendix A.2.
# micro: share (held in the safe asset, measured with error), ret (the household's risky return), consumption
# macro: nu (the aggregate return)
example: portfolio

let:
  r: 0.01                          # the safe return

micro:
  parameters: {alpha: 0.5, nu1: 0, var_e: 0.1, delta: 1, delta_euler: 1}
  moments:
    - share - alpha
    - ret - nu1                    # nu1 is the aggregate return in the cross-section's period
    - (ret - nu1)^2 - var_e
    - mu - r - delta * (var_e + var_nu) * (1 - alpha)       # (2); delta is risk aversion
    - exp(-delta_euler * (consumption - 1)) * (r - ret)     # the Euler equation, averaged over one cross-section

macro:
  parameters: {mu: 0, var_nu: 0.1}
  moments:
    - nu - mu
    - (nu - mu)^2 - var_nu

derived:
  # Without the time series, risk aversion converges to (3), which moves with the shock of the survey year.
  delta_cross_section: (nu1 - r) / (var_e * (1 - alpha))
  bias_cross_section: delta_cross_section - delta
  bias_euler: delta_euler - delta
  expected_bias: delta * var_nu / var_e                     # of either estimator, over all years

tests:
  no_premium: mu = r
