# Education choice in general equilibrium: Hahn, Kuersteiner and Mazzocco (2018), section 5 and appendix D.1.
# Each block needs the other: the shock is measured with the demand slope alpha1, and risk aversion with rho and omega2.
# micro: period (1 or 2), flexible (1 for the flexible education, 0 for the rigid), wage, consumption, leisure
# macro: period, n_f and n_r (workers of each kind), w_f and w_r (their mean wages)
example: education

let:
  log_odds: log(n_f / n_r)
  shock: alpha1 * log(w_f / w_r) - log_odds                 # (28)
  gap: var_r - var_f

micro:
  parameters: {delta1: 8, alpha1: -1, sigma: 0.5, var_f: 1, delta3: 8, var_r: 1.5, mu: 0}
  let:
    f1: (period == 1) * flexible
    r1: (period == 1) * (1 - flexible)
    f2: (period == 2) * flexible
    delta2: delta1 - log(at(n_f, 1) / at(n_f, 2)) / alpha1  # (57)
    theta: (at(log_odds, 2) + gap / 2 + rho * at(shock, 1)) / (sigma * (gap + omega2) / (2 * alpha1))   # (56)
  moments:                                                  # (58)
    - f1 * (log(wage) - delta1)
    - f2 * (log(wage) - delta2)
    - f1 * (consumption / leisure - at(w_f, 1) * sigma / (1 - sigma))
    - f1 * ((log(wage) - delta1)^2 - var_f)
    - r1 * (log(wage) - delta3)
    - r1 * ((log(wage) - delta3)^2 - var_r)
    - (period == 2) * (flexible - pnorm(mu - log(1 - theta)))   # mu is the mean of log risk aversion

macro:
  parameters: {rho: 0.7, omega2: 0.5}
  let:
    innovation: shock - rho * lag(shock)
  moments:                                                  # (59)
    - lag(shock) * innovation
    - innovation^2 - omega2
  autoregression: {parameter: rho, series: shock, terms: none}

derived:
  theta: theta
  # Someone who ignores the aggregate shock finds (31) in place of theta. It is 1 or more in about two samples of five,
  # and then that person has no estimate.
  theta_misspecified: (at(log_odds, 2) + gap / 2 + at(shock, 2)) / (sigma * gap / (2 * alpha1))
  mu_misspecified: mu + log(1 - theta_misspecified) - log(1 - theta)
