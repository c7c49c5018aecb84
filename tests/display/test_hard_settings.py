"""Settings at which a chapter's explorer could mislead."""

import numpy as np
import pytest
from chapters import explorers

import censlab as cl

pytestmark = pytest.mark.slow


def panels_at(chapter, **setting):
    (explorer,) = [x for x, _ in explorers(chapter) if x.values.keys() == setting.keys()]
    explorer.set(**setting)
    return explorer._canvas.axes


@pytest.mark.parametrize("mission", range(1, 8))
@pytest.mark.parametrize("burn", [2.0, 4.0])
def test_the_burn_in_dot_is_on_its_curve_and_in_view(burn, mission):
    _, right = panels_at("04-hazard", burn=burn, mission=mission)
    curve, _, dot = right.lines
    (height,) = dot.get_ydata()
    assert height == pytest.approx(np.interp(burn, *curve.get_data()), abs=0.01)
    assert right.get_ylim()[0] < height < right.get_ylim()[1]


@pytest.mark.parametrize("r", [4, 8, 19])
@pytest.mark.parametrize("family", [cl.exponential, cl.normal])
def test_the_fluids_failures_spread_over_their_paper(family, r):
    (ax,) = panels_at("09-probability-plots", family=family, r=r)
    marks = ax.transLimits.transform(ax.lines[-1].get_xydata())
    assert len(marks) == r and (np.ptp(marks, axis=0) > 0.35).all()
