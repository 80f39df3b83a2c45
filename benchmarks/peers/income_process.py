"""From a CSV of earnings to the twelve fits of Crawley, Holm and Tretvoll (2024), with pandas, NumPy and SciPy.

Prints each fit's specification, permanent variance and that variance's standard error, then the best time of some passes.
"""
import sys
import timeit

import numpy as np
import pandas as pd
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import least_squares

CHUNK = 8192


def residuals(data):
    """Log earnings less year and age dummies, from the normal equations of the cell counts."""
    y = np.log(data["earnings"].to_numpy())
    year = data["year"].to_numpy() - data["year"].min()
    age = data["age"].to_numpy() - data["age"].min()
    years, ages = year.max() + 1, age.max() + 1
    cells = np.bincount(year * ages + age, minlength=years * ages).reshape(years, ages)
    gram = np.block([[np.diag(cells.sum(1)), cells], [cells.T, np.diag(cells.sum(0))]])
    effects = np.linalg.lstsq(gram, np.r_[np.bincount(year, y), np.bincount(age, y)], rcond=1e-10)[0]
    return y - effects[year] - effects[years + age], year


def balanced(ids, year, y):
    person, people = pd.factorize(ids)
    wide = np.full((len(people), year.max() + 1), np.nan)
    wide[person, year] = y
    return wide[~np.isnan(wide).any(1)]


def moments(wide):
    people, periods = wide.shape
    first, second = np.triu_indices(periods)
    mean = (wide.T @ wide / people)[first, second]
    omega = np.zeros((len(mean), len(mean)))
    for start in range(0, people, CHUNK):
        block = np.ascontiguousarray(wide[start:start + CHUNK].T)
        products = block[first] * block[second]
        omega += products @ products.T
    return mean, (omega / people - np.outer(mean, mean)) / people


def differencing(periods):
    """The matrix that takes level moments to those of differences."""
    change = np.diff(np.eye(periods), axis=0)
    first, second = np.triu_indices(periods)
    s, t = np.triu_indices(periods - 1)
    return change[s][:, first] * change[t][:, second] + (first != second) * change[s][:, second] * change[t][:, first]


def implied(model, x, first, lag):
    if model == "standard":
        correlation, initial = (lag == 1) * x[2] / (1 + x[2] ** 2), x[3:]
    else:
        correlation, initial = (1 - x[3]) * x[2] ** lag, x[4:]
    return initial.sum() + (first + 1) * x[0] + x[1] * np.where(lag == 0, 1, correlation)


def fit(model, periods, transform, has_initial, mean, omega, weighting):
    first, second = np.triu_indices(periods)
    if weighting == "optimal":
        root = solve_triangular(cholesky(omega, lower=True), np.eye(len(mean)), lower=True)
    else:
        variances = np.diag(omega) if weighting == "diagonal" else np.full(len(mean), np.diag(omega).mean())
        root = np.diag(variances ** -0.5)
    whitened, target = root @ transform, root @ mean
    rest = [0.4] * (model == "passing") + [0.05] * has_initial
    best = min(
        (
            least_squares(
                lambda x: whitened @ implied(model, x, first, second - first) - target,
                [0.01, 0.04, shape] + rest,
                bounds=(0, 1),
                x_scale="jac",
                ftol=1e-12,
            )
            for shape in (1 / 6, 1 / 2, 5 / 6)
        ),
        key=lambda result: result.cost,
    )
    bread = np.linalg.pinv(best.jac) @ root
    return best.x[0], np.sqrt((bread @ omega @ bread.T)[0, 0])


def main(path):
    data = pd.read_csv(path, dtype={"id": np.int32, "year": np.int32, "age": np.int32, "earnings": np.float64})
    data = data[data["earnings"] > 0]
    y, year = residuals(data)
    wide = balanced(data["id"].to_numpy(), year, y)
    periods = wide.shape[1]
    mean, omega = moments(wide)
    for model in ("standard", "passing"):
        for kind, transform in (("levels", np.eye(len(mean))), ("differences", differencing(periods))):
            own = transform @ mean, transform @ omega @ transform.T
            for weighting in ("identity", "diagonal", "optimal"):
                print(f"{model}/{kind}/{weighting}", *fit(model, periods, transform, kind == "levels", *own, weighting))


if __name__ == "__main__":
    print(min(timeit.repeat(lambda: main(sys.argv[1]), number=1, repeat=int(sys.argv[2]))))
