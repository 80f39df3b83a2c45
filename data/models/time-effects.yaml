# Exposure to a macro state, with time effects and common shocks: Almuzara, Arellano, Blundell and Bonhomme (2026), (B.3).
#   y = theta z + delta_t x + a shock common to the period + noise
# micro: period, y, x
# macro: period, z (the micro block finds it by period)
example: time_effects

micro:
  time: period
  cluster: period                  # the common shock ties a period's rows together
  parameters: {theta: 0}
  let:
    u: y - theta * z - delta * x
  moments: [z * u]
  by_period:
    parameters: {delta: 1}
    moments: [x * u]

# The paper conditions on z. Its law of motion is our addition, for the variance below.
macro:
  parameters: {rho: 0.5, var_z: 1}
  let:
    innovation: z - rho * lag(z)
  moments:
    - lag(z) * innovation
    - innovation^2 - var_z
  autoregression: {parameter: rho, series: z, terms: none}

derived:
  aggregate_variance: theta^2 * var_z * (1 + rho^2)         # of y two periods ahead, from z

tests:
  no_exposure: theta = 0
