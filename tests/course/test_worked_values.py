"""The chapters' worked examples, against values that were computed independently of them.

nbval shows that the stored outputs are what the code prints; this shows that they are right.
"""

import pytest
from chapters import cells

WORKED = {
    "02-poisson-process": [
        "at most two 0.9988515, at most one 0.9824769",
        "fewer than 15: 0.10486",
        "35 0.9905 0.9868 36 0.9946 0.9918",
    ],
    "03-waiting-times": [
        "formula 12.0 minutes",
        "by hand 10.536 hours censlab 10.536",
        "P(X > 1000) = 0.36788",
        "P(700 < X < 1000) = 0.12871",
        "old lamp, 400 more hours: 0.67032",
        "Poisson sum 0.7963 (the other tail is 0.2037) gamma law 0.7963",
        "mean 256.99, variance 38,243",
        "400 strips 0.8090 SciPy 0.8090",
        "rounded 0.7513 normal 0.768",
        "exact 0.2037 normal 0.235",
    ],
    "04-hazard": ["500 0.00600 0.00600 0.002"],  # at t = scale = 500: 3 / 500 twice, then 1 / 500
    "05-systems": [
        "formula 0.89404 censlab 0.89404",
        "0.67031",
        "each needs 0.99998995",
        "formula 0.957125 censlab 0.957125",
        "formula 0.89819 censlab 0.89819",
        "transistor 4 100,000 10 40",
        "rate 0.0001, MTTF 10,000 hours, R(10) = 0.999 censlab MTTF 10,000 hours, R(10) = 0.999",
    ],
    "06-order-statistics": [
        "R(900) to the power 8 0.101",  # exp(-8 * 0.72^3.8)
        "formula mean 108.3, s.d. 65.1 censlab mean 108.3, s.d. 65.1",  # 25 + 33.3 + 50
    ],
    "07-extreme-values": [
        "5.10 7.36 7.36",  # 20 / e
        "formula 4.317 0.4112 censlab 4.317 0.4112",  # ln 100 - 0.2886, and pi^2 / 24
    ],
    "08-likelihood": [
        "step 6: shape 1.058445850 scale 26,297 hours",  # R's survreg
        "standard error of the shape 0.2683",
    ],
    "09-probability-plots": ["by hand 2.333, 3.667 censlab [1. 2.333 3.667]"],
    "12-lomax-rayleigh": [
        "alpha 0.08445, theta 38.89",
        "120.4163 78.6500 rayleigh",
        "73.5334 73.4528 alpha_zero",
        "just after a step 0.1493, just before 0.1848",
        "LRD 244.83 161.30 TLRD 161.73 161.73",
    ],
    "10-goodness-of-fit": [
        "D = 0.219847, W² = 0.215220, A² = 1.459520",
        "p = 0.37842 5% point 0.33274",
        "10 5 0.37254 25 10 0.23093 100 50 0.12503",
        "n = 100 and r = 50: 0.12491",
    ],
    "11-exponentiality": [
        "gamma 3 58%",
        "from spacings 0.594538 p-value by hand 0.07774",
        "censlab 0.606036, p = 0.10978",
        "censlab 0.590566, p = 0.09705",
        "aircraft: 0.091581 v = 0.033313",
        "r = 20: not divided 0.0%",
        "size with the ordinary table: 0.6%",
        "infinite in 100% of samples",
    ],
}


@pytest.mark.parametrize(("chapter", "value"), [(c, v) for c in WORKED for v in WORKED[c]])
def test_the_chapter_prints(chapter, value):
    outputs = [output for cell in cells(chapter, "code") for output in cell.outputs]
    printed = " ".join(output.get("text") or output.data["text/plain"] for output in outputs)
    assert value in " ".join(printed.split())
