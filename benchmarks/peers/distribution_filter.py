"""Times statsmodels' Kalman filter on an already collapsed state space. Prints seconds, log likelihood and version."""
import sys
import timeit

import numpy as np
import statsmodels
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

values = np.fromfile(sys.argv[1], dtype=">f8").astype(float)
periods, rows, states, shocks = values[:4].astype(int)
transition, covariance, table = np.split(values[4:], [states**2, states**2 + shocks**2])
table = table.reshape(periods, rows, states + 2)  # a row's loadings, noise variance and observation

timings = []
for univariate in (False, True):
    model = KalmanFilter(k_endog=rows, k_states=states, k_posdef=shocks)
    model.bind(np.ascontiguousarray(table[:, :, -1]))
    model["design"] = table[:, :, :states].transpose(1, 2, 0)
    model["obs_cov"] = np.diag(table[0, :, -2])
    model["transition"] = transition.reshape(states, states)
    model["selection"] = np.eye(states, shocks)
    model["state_cov"] = covariance.reshape(shocks, shocks)
    model.initialize_known(np.zeros(states), np.eye(states))
    model.filter_univariate = univariate
    timings.append((min(timeit.repeat(model.loglike, number=1, repeat=30)), model.loglike()))
print(*min(timings), statsmodels.__version__, sep="\n")
