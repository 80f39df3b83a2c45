"""Cleans a panel and runs local projections with pandas and NumPy; prints seconds, then the last response."""
import sys
import time

import numpy as np
import pandas as pd

start = time.perf_counter()
panel = pd.read_csv(sys.argv[1])
shock = pd.read_csv(sys.argv[2]).set_index("year")["factor"]
panel = panel[panel.earnings > 0]
age = (panel.age.to_numpy() - 40) / 20
controls = np.column_stack([age**k for k in range(5)] + [panel.year.to_numpy() - 2000])
y = np.log(panel.earnings.to_numpy())
y -= controls @ np.linalg.solve(controls.T @ controls, controls.T @ y)

# A people-by-years matrix makes calendar lags slices.
person, people = pd.factorize(panel.id)
years = np.arange(panel.year.min(), panel.year.max() + 1)
wide = np.full((len(people), len(years)), np.nan)
wide[person, panel.year.to_numpy() - years[0]] = y
x = shock.reindex(years).to_numpy()

for horizon in range(6):
    lags = min(horizon, 2)
    now = np.arange(lags, len(years) - horizon)
    columns = [wide[:, now + horizon], x[now]]
    for lag in range(1, lags + 1):
        columns += [wide[:, now - lag], x[now - lag]]
    who, when = np.nonzero(~np.isnan(sum(columns) + wide[:, now]))
    data = np.array([c[who, when] if c.ndim == 2 else c[when] for c in columns])
    count = np.maximum(np.bincount(who), 1)
    for row in data:
        row -= (np.bincount(who, row) / count)[who]
    inverse = np.linalg.inv(data[1:] @ data[1:].T)
    coefficients = inverse @ (data[1:] @ data[0])
    scores = np.bincount(when, (inverse[0] @ data[1:]) * (data[0] - coefficients @ data[1:]))
    error = np.sqrt(scores @ scores)

print(time.perf_counter() - start)
print(coefficients[0])
print(error)
