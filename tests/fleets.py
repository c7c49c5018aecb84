"""How often a lower bound on the Weibull B10 life is too high, in fleets like a real one."""

import numpy as np

import censlab as cl

C = -np.log(0.9)


def fleets_like(sample, law, replicates, seed=0):
    """Lives from `law`, censored by Kaplan-Meier's estimate of the sample's censoring times."""
    rng, watch = (
        np.random.default_rng(seed),
        cl.kaplan_meier(cl.Sample(sample.times, ~sample.failed)),
    )
    chances = -np.diff(watch.survival, prepend=1)
    lives = law.rvs((replicates, sample.n), random_state=rng)
    limits = rng.choice(watch.times, lives.shape, p=chances / chances.sum())
    enough = np.sum(lives <= limits, axis=1) > 1
    return np.minimum(lives, limits)[enough], (lives <= limits)[enough]


def roots_of(times, failed, b10):
    """The signed root of the likelihood-ratio statistic for the true B10 life, in each row."""
    free, logs = cl.fit_rows(times, failed, cl.weibull), np.log(times / b10)
    r, total = failed.sum(axis=1), np.sum(logs * failed, axis=1)
    shape = np.minimum(free.params["shape"], 5)
    for _ in range(25):  # Newton's method; with the B10 life held, the likelihood is concave
        hazards = C * np.exp(shape[:, None] * logs)
        slope = r / shape + total - np.sum(hazards * logs, axis=1)
        step = slope / (r / shape**2 + np.sum(hazards * logs**2, axis=1))
        shape = np.maximum(shape + step, shape / 2)
    held = r * np.log(shape * C / b10) + (shape - 1) * total - hazards.sum(axis=1)
    estimate = free.params["scale"] * C ** (1 / free.params["shape"])
    return np.sign(estimate - b10) * np.sqrt(2 * np.maximum(free.loglik - held, 0))


def signed_roots(sample, law, replicates, seed=0):
    return roots_of(*fleets_like(sample, law, replicates, seed), law.ppf(0.1))
