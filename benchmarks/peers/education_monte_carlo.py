"""The education economy's Monte Carlo in vectorised NumPy, on one core: education_monte_carlo.py N TAU DRAWS.

It takes the same shortcuts as Tandem: binomial group sizes, a tabulated equilibrium, only the wages that the estimator
reads, and closed-form standard errors. Prints the seconds, then mean mu, its coverage and its naive coverage.
"""

import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.special import expit, ndtr, ndtri

MU, RHO, OMEGA2, VAR_F, VAR_R, SIGMA, COHORT_RATIO = 0.2, 0.75, 0.48, 1.0, 1.4, 0.6, 2.0


def histories(tau, draws, rng):
    threshold = np.linspace(-6, 4, 20001)
    odds = np.log(ndtr(MU - threshold) / ndtr(threshold - MU))
    risk = -SIGMA * (VAR_R - VAR_F + OMEGA2) / 2
    expected = risk * (1 - np.exp(threshold)) - odds - (VAR_R - VAR_F) / 2
    shock = np.sqrt(OMEGA2) * rng.standard_normal((tau + 2, draws))
    shock[0] /= np.sqrt(1 - RHO**2)
    for t in range(1, tau + 2):
        shock[t] += RHO * shock[t - 1]
    return shock[1:], np.interp(RHO * shock[:-1], expected, odds)


def wages(count, variance, rng):
    """The mean of log productivity, and the deviations from it."""
    e = rng.standard_normal(count)
    mean = e.mean()
    e -= mean
    e *= np.sqrt(variance)
    return np.sqrt(variance) * mean - variance / 2, e


def cross_sections(n, flexible, rng):
    """One draw's sample moments, then the covariance of the three that share a group."""
    mean1, e = wages(flexible[0], VAR_F, rng)
    square, level = e * e, np.exp(e + mean1)
    var_f, mean_level = square.mean(), level.mean()
    square -= var_f
    level -= mean_level
    rows = (e, square, level)
    covariance = [rows[i] @ rows[j] / e.size**2 for i in range(3) for j in range(i + 1)]
    _, e = wages(n - flexible[0], VAR_R, rng)
    e *= e
    var_r = e.mean()
    var_r_variance = (e @ e / e.size - var_r**2) / e.size
    mean2, e = wages(flexible[1], VAR_F, rng)
    return [mean1, var_f, mean_level, var_r, var_r_variance, mean2, e @ e / e.size**2, *covariance]


def run(n, tau, draws):
    rng = np.random.default_rng(1)
    shock, odds = histories(tau, draws, rng)
    share = expit(odds[:2])
    flexible = rng.binomial(n, share)
    sums = np.array([cross_sections(n, flexible[:, d], rng) for d in range(draws)]).T
    mean1, var_f, level, var_r, var_r_variance, mean2, mean2_variance, c00, c10, c11, c20, c21, c22 = sums

    supply_gap = np.log(share[0] / (COHORT_RATIO * share[1]))
    wage_gap = mean1 - mean2 - supply_gap
    slope = supply_gap / wage_gap
    ratio = SIGMA / (1 - SIGMA) * level
    taste, gap = ratio / (1 + ratio), var_r - var_f
    premium = -(odds + shock)
    nu = slope * premium - odds
    squares = (nu[:-1] ** 2).sum(0)
    rho = (nu[:-1] * nu[1:]).sum(0) / squares
    residual, by_slope = nu[1:] - rho * nu[:-1], premium[1:] - rho * premium[:-1]
    omega2 = (residual**2).mean(0)
    risk = taste * (gap + omega2) / (2 * slope)
    theta = (odds[1] + gap / 2 + rho * nu[0]) / risk

    by_rho, by_omega2 = nu[0] / risk, -theta / (gap + omega2)
    direct = rho * premium[0] / risk + theta / slope
    indirect = by_rho * (premium[:-1] * residual + nu[:-1] * by_slope).sum(0) / squares
    indirect += by_omega2 * 2 * (residual * by_slope).mean(0)
    macro = ((by_rho * nu[:-1] * residual / squares + by_omega2 * (residual**2 - omega2) / tau) ** 2).sum(0)

    def micro(theta_by_slope):
        a, b, c = -theta_by_slope * slope / wage_gap, -(0.5 / risk + by_omega2), -theta * (1 - taste) / level
        first = a * a * c00 + b * b * c11 + c * c * c22 + 2 * (a * b * c10 + a * c * c20 + b * c * c21)
        return first + b * b * var_r_variance + a * a * mean2_variance

    p = flexible[1] / n
    probit = ndtri(p)
    probit_variance = p * (1 - p) / n * 2 * np.pi * np.exp(probit**2)
    defined = theta < 1
    room = 1 - np.where(defined, theta, 0.99)
    mu = np.log(room) + probit

    def coverage(variance):
        return (np.abs(mu - MU) <= ndtri(0.95) * np.sqrt(variance / room**2 + probit_variance))[defined].mean()

    return mu[defined].mean(), coverage(micro(direct + indirect) + macro), coverage(micro(direct))


if __name__ == "__main__":
    start = time.perf_counter()
    results = run(*map(int, sys.argv[1:4]))
    print(time.perf_counter() - start, *results, sep="\n")
