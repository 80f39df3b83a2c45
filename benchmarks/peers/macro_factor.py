"""Times statsmodels on the dynamic factor model: prints its version, the log likelihood, and two times in seconds."""
import sys
import timeit

import numpy as np
import statsmodels
from statsmodels.tsa.statespace.dynamic_factor import DynamicFactor
from statsmodels.tsa.statespace.simulation_smoother import SIMULATION_STATE

data = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
ours = np.array(sys.argv[2].split(","), dtype=float)
series = ours[3:].reshape(-1, 4)
# statsmodels gives the factor's shock unit variance, so its size moves into the loadings.
parameters = np.r_[ours[2] * series[:, 0], series[:, 3] ** 2, ours[:2], series[:, 1:3].ravel()]
model = DynamicFactor(data, k_factors=1, factor_order=2, error_order=2)
smoother = model.simulation_smoother(simulation_output=SIMULATION_STATE)


def draw():
    model.update(parameters)
    smoother.simulate()


print(statsmodels.__version__)
print(model.loglike(parameters))
for work in (lambda: model.loglike(parameters), draw):
    print(min(timeit.repeat(work, number=50, repeat=5)) / 50)
