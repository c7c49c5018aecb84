"""A frame is exactly what Matplotlib draws on a new figure, whatever was drawn before it."""

import datetime
import io
import warnings

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from matplotlib import patheffects, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image

import censlab as cl
from censlab.display.canvas import Canvas
from censlab.display.style import DPI, HEIGHT, WIDTH, styled

DAYS = [datetime.date(2020, 1, 1), datetime.date(2020, 1, 4)]


def other(ax):
    return ax.figure.axes[0]


def in_other_settings(ax):
    with mpl.rc_context({"xtick.color": "red", "xtick.labelsize": 7}):
        ax.set_xticks([1, 2, 3])


def fail(ax):
    ax.tick_params(colors="green")
    raise cl.CenslabError("stopped half-way")


ACTS = {
    "titles": lambda ax: (ax.set(title="T", xlabel="x"), ax.set_title("L", loc="left")),
    "two-line title": lambda ax: ax.set_title("one\ntwo"),
    "title pad": lambda ax: ax.set_title("T", pad=2, y=0.8, backgroundcolor="y"),
    "labels": lambda ax: ax.set(xlabel="x", ylabel="y"),
    "red label": lambda ax: ax.set_xlabel("x", color="red"),
    "big label": lambda ax: ax.set_ylabel("y", size=15),
    "big label, new font": lambda ax: ax.set_ylabel("y", fontproperties={"size": 15}),
    "label at the end": lambda ax: ax.set_xlabel("x", loc="right", labelpad=1),
    "label placed": lambda ax: ax.yaxis.set_label_coords(0.1, 0.3),
    "label on top": lambda ax: ax.xaxis.set_label_position("top"),
    "beside the label": lambda ax: ax.annotate("a", (0, 1), xycoords=ax.yaxis.label),
    "glowing label": lambda ax: ax.set_ylabel("y", path_effects=[patheffects.SimplePatchShadow()]),
    "maths": lambda ax: ax.set_ylabel(r"$\hat\beta_j$"),
    "limits": lambda ax: ax.set(xlim=(9, 0), ylim=(0, 50)),
    "wide ticks": lambda ax: ax.set_ylim(-0.00123, 0),
    "huge values": lambda ax: ax.plot([1e9, 3e9]),
    "log": lambda ax: ax.set_yscale("log"),
    "symlog": lambda ax: ax.set_xscale("symlog", linthresh=0.5),
    "own scale": lambda ax: ax.set_xscale("function", functions=(np.cbrt, lambda x: x**3)),
    "margins": lambda ax: ax.margins(0.4),
    "no sticky edges": lambda ax: setattr(ax, "use_sticky_edges", False),
    "ticks": lambda ax: ax.set_xticks([1, 2], ["one", "two"]),
    "turned ticks": lambda ax: ax.set_xticks([1, 2], ["one", "two"], rotation=45, ha="right"),
    "many ticks": lambda ax: ax.set_xticks(np.linspace(1, 3, 17), [""] * 17),
    "tick colours": lambda ax: ax.tick_params(colors="red", direction="in"),
    "one tick's colour": lambda ax: ax.get_yticklabels()[2].set_color("blue"),
    "first tick's weight": lambda ax: ax.get_xticklabels()[0].set_weight("bold"),
    "one grid line": lambda ax: ax.get_ygridlines()[2].set(color="k", ls=":"),
    "ticks in other settings": in_other_settings,
    "ticks on the right": lambda ax: ax.yaxis.tick_right(),
    "minor ticks": lambda ax: ax.minorticks_on(),
    "per cent": lambda ax: ax.yaxis.set_major_formatter(ticker.PercentFormatter()),
    "own formatter": lambda ax: ax.xaxis.set_major_formatter(lambda x, _: f"{x:g}h"),
    "fewer ticks": lambda ax: ax.locator_params(nbins=2),
    "no grid": lambda ax: ax.grid(False),
    "grid on top": lambda ax: (ax.grid(color="k"), ax.set_axisbelow(False)),
    "under the grid": lambda ax: ax.axvspan(1, 2, zorder=0),
    "spine": lambda ax: ax.spines["top"].set(visible=True, linewidth=4),
    "spine moved": lambda ax: ax.spines["left"].set_position(("data", 2)),
    "face": lambda ax: ax.patch.set(facecolor="y", hatch="/"),
    "page": lambda ax: ax.figure.set_facecolor("pink"),
    "off": lambda ax: ax.set_axis_off(),
    "hidden": lambda ax: ax.set_visible(False),
    "cleared": lambda ax: ax.clear(),
    "aspect": lambda ax: ax.set(aspect=1, anchor="W"),
    "position": lambda ax: ax.set_position([0.6, 0.3, 0.3, 0.4]),
    "adjusted": lambda ax: ax.figure.subplots_adjust(left=0.3),
    "resized": lambda ax: ax.figure.set_size_inches(8, 3),
    "cycle": lambda ax: (ax.set_prop_cycle(color="mk"), ax.plot([2, 3])),
    "legend": lambda ax: ax.legend(["line"]),
    "legend below": lambda ax: (ax.plot([2, 3], label="a"), cl.plot.legend(ax)),
    "words": lambda ax: ax.bar(["a", "b"], [1, 2]),
    "dates": lambda ax: ax.plot(DAYS, [1, 2]),
    "pandas": lambda ax: pd.Series([1, 2], pd.period_range("2020", periods=2, freq="Y")).plot(
        ax=ax
    ),
    "image": lambda ax: ax.imshow([[1, 2], [3, 4]]),
    "contour": lambda ax: ax.contour([[1, 2], [3, 5]]),
    "table": lambda ax: ax.table([["a"]], loc="center"),
    "twin": lambda ax: ax.twinx().plot([5, 1]),
    "shared": lambda ax: ax.sharey(other(ax)),
    "second scale": lambda ax: ax.secondary_xaxis("top"),
    "inset": lambda ax: ax.inset_axes([0.5, 0.5, 0.4, 0.4]),
    "colour bar": lambda ax: ax.figure.colorbar(ax.scatter([1], [1], c=[1])),
    "heading": lambda ax: ax.figure.suptitle("S"),
    "figure text": lambda ax: ax.figure.text(0.1, 0.1, "note"),
    "aligned": lambda ax: ax.figure.align_labels(),
    "callback": lambda ax: ax.callbacks.connect("xlim_changed", lambda a: a.set_facecolor("c")),
    "failure": fail,
}
EVERY_TIME = [Phase.explicit, Phase.generate]  # shrinking a failure would take many minutes


def drawing(names):
    def draw(*axes):
        for ax in axes:
            ax.plot([1, 2, 3], [1, 4, 2])
            ax.set(xlabel="age", ylabel="y")
        for name in names:
            ACTS[name](axes[-1])

    return draw


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)))


def new_figure(names, panels, layout="constrained", positions=None):
    """Matplotlib alone: with its own layout, or with the panels in the given places."""
    with styled():
        page = FigureCanvasAgg(Figure((WIDTH, HEIGHT), DPI, layout=layout))
        axes = page.figure.subplots(1, panels, squeeze=False)[0]
        drawing(names)(*axes)
        if positions:
            page.figure.set_layout_engine("none")
            for ax, position in zip(axes, positions, strict=True):
                ax.set_position(position)
        page.draw()
    return np.array(page.buffer_rgba())


def assert_as_new(frames, panels):
    canvas = Canvas(panels)
    with warnings.catch_warnings(action="ignore"):  # some of the mixtures make little sense
        for names in frames:
            try:
                drawn = pixels(canvas.render(drawing(names)))
            except Exception as error:
                with pytest.raises(type(error)):
                    new_figure(names, panels)
                continue
            ways = [("none", canvas._positions)] * bool(canvas._positions) + [("constrained",)]
            ways += [("none",)] * bool({"adjusted", "pandas"} & {*names})  # margins of their own
            assert any(np.array_equal(drawn, new_figure(names, panels, *x)) for x in ways), names


frames = st.lists(
    st.lists(st.sampled_from(list(ACTS)), max_size=3, unique=True), min_size=2, max_size=4
)


@given(frames, st.sampled_from([1, 2]))
@example([[], ["label placed", "one tick's colour"], ["shared"], ["limits"]], 2)
@example([["big label"], ["big label, new font"]], 1)
@settings(max_examples=3, phases=EVERY_TIME)
def test_a_few_mixtures(frames, panels):
    assert_as_new([*frames, frames[0]], panels)


@pytest.mark.slow
@given(frames, st.sampled_from([1, 2]))
@settings(max_examples=40, phases=EVERY_TIME)
def test_many_mixtures(frames, panels):
    assert_as_new([*frames, frames[0]], panels)


@pytest.mark.slow
@pytest.mark.parametrize("name", ACTS)
def test_each_act_comes_and_goes(name):
    assert_as_new([[], [name], [name], []], 2 if name in ("shared", "aligned") else 1)


@pytest.mark.parametrize(
    "name", ["two-line title", "wide ticks", "turned ticks", "legend below", "ticks on the right"]
)
def test_text_that_outgrows_the_first_frame_is_given_room(name):
    canvas = Canvas(2)
    first = canvas.render(drawing([]))
    for _ in range(2):
        canvas.render(drawing([name]))
        with styled():
            left, right = (ax.get_tightbbox() for ax in canvas.axes)
        assert left.x1 < right.x0
        assert np.allclose(Bbox.union([left, right, canvas.figure.bbox]), canvas.figure.bbox)
    assert canvas.render(drawing([])) == first


def test_panels_hold_still_and_an_unchanged_axis_is_not_worked_out_again(monkeypatch):
    canvas = Canvas(1)
    for _ in range(2):
        canvas.render(drawing([]))
    place = canvas.axes[0].bbox.bounds
    monkeypatch.setattr(mpl.axis.Tick, "draw", lambda *_: pytest.fail("a tick was drawn"))
    canvas.render(lambda ax: (drawing([])(ax), ax.set_title("a title")))
    assert canvas.axes[0].bbox.bounds == place


def test_a_panel_placed_by_one_frame_is_not_left_there():
    canvas = Canvas(1)
    canvas.render(drawing(["position"]))
    assert np.array_equal(pixels(canvas.render(drawing([]))), new_figure([], 1))
