"""The book's figures and a student's own Matplotlib leave each other alone."""

import io

import matplotlib as mpl
import matplotlib.pyplot as plt
import pandas as pd
import pytest
from PIL import Image

import censlab as cl
from censlab.display.still import drawn_into


def still(draw):
    with drawn_into(file := io.BytesIO(), 1) as ax:
        draw(ax)
    return file.getvalue()


def frame(draw):
    return cl.explore(lambda ax, k: draw(ax), k=(1, 3)).png


def with_axes(ax):
    ax.plot([1, 4, 2], label="a")
    ax.set(title="T", xlabel="x")
    ax.legend()


def with_pyplot(_):
    plt.plot([1, 4, 2], label="a")
    plt.title("T")
    plt.xlabel("x")
    plt.legend()
    plt.tight_layout()
    plt.show()


@pytest.fixture(autouse=True)
def own_figures():
    plt.switch_backend("agg")
    with mpl.rc_context():
        yield
    plt.close("all")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", [still, frame])
def test_pyplot_draws_on_the_panel_and_the_students_own_figures_stay(make):
    other, mine = plt.figure(0), plt.figure(7)
    plt.figure(other)
    mpl.rcParams["lines.linewidth"] = 9
    before, show = dict(mpl.rcParams), plt.show
    assert make(with_pyplot) == make(with_axes)
    assert make(lambda _: pd.Series([1, 2]).plot()) == make(lambda x: pd.Series([1, 2]).plot(ax=x))
    with pytest.raises(ZeroDivisionError):
        make(lambda _: plt.plot([1 / 0]))
    assert plt.gcf() is other and plt.get_fignums() == [0, 7] and not other.axes + mine.axes
    assert dict(mpl.rcParams) == before and plt.show is show


@pytest.mark.parametrize("opens", [plt.figure, plt.subplots, pd.DataFrame({"a": [1, 2]}).plot])
def test_a_second_figure_in_an_explorer_is_refused_and_closed(opens):
    with pytest.raises(cl.CenslabError, match="figure of its own"):
        frame(lambda _: opens())
    assert plt.get_fignums() == []


@pytest.mark.parametrize("make", [still, frame])
def test_no_style_reaches_the_picture_but_a_typeface_does(make):
    plain = make(with_axes)
    assert Image.open(io.BytesIO(plain)).size == (1800, 800)
    cropped = {"savefig.bbox": "tight", "savefig.transparent": True, "figure.autolayout": True}
    for style in ["dark_background", "Solarize_Light2", "fivethirtyeight", cropped]:
        with plt.style.context(style):
            assert make(with_axes) == plain, style
    mpl.rcParams["font.family"] = "DejaVu Serif"
    assert make(with_axes) != plain
