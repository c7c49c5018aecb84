"""The built-in data sets, and the tables that show them."""

import tomllib

import numpy as np
import pytest
from oracles import ROOT

import censlab as cl

# Units, failures and scheme, as the sources describe them.
LIFETIMES = {
    "aircon": (30, 30, "complete"),
    "electronics": (15, 15, "complete"),
    "generator_fans": (70, 12, "random"),
    "hard_drives_a": (17, 17, "complete"),
    "hard_drives_b": (9, 9, "complete"),
    "head_neck": (58, 58, "complete"),
    "insulating_fluid": (19, 19, "complete"),
    "leukaemia_6mp": (21, 9, "random"),
    "leukaemia_control": (21, 21, "complete"),
    "valve_plates": (13, 13, "complete"),
}


@pytest.mark.parametrize("name", LIFETIMES)
def test_lifetimes(name):
    sample = cl.load(name)
    assert (sample.n, sample.r, sample.scheme) == LIFETIMES[name]


@pytest.mark.parametrize("temperature", [170, 180])
@pytest.mark.parametrize("voltage", [200, 250, 300, 350])
def test_each_capacitor_test_is_type2(temperature, voltage):
    sample = cl.load("glass_capacitors", temperature=temperature, voltage=voltage)
    assert (sample.n, sample.r, sample.scheme) == (8, 4, "type2")


def test_other_sets_are_columns():
    assert len(cl.load("coal_disasters")["date"]) == 191
    assert cl.load("us_life_table")["age"].tolist() == list(range(110))
    assert cl.load("published_wge_efficiency", parameter="mu", n=20)["mle"][0] == 1.120


def test_a_set_of_several_groups_is_columns_until_one_is_chosen():
    sizes = {"motorettes": (40, 17), "insulating_fluid_voltages": (41, 41), "melanoma": (205, 71)}
    for name, size in (
        sizes | {"retirement_home": (457, 175), "shock_absorbers": (38, 11)}
    ).items():
        assert (len(cl.load(name)["time"]), cl.load(name)["event"].sum()) == size
    assert cl.load("insulating_fluid_voltages", voltage=34) == cl.load("insulating_fluid")
    assert cl.load("valve_seats")["replaced"].sum() == 48
    assert cl.load("aircon", columns=True)["time"][:3].tolist() == [23, 261, 87]
    for name, size in {"turbine_cracks": (167, 94), "turbine_wheels": (432, 106)}.items():
        assert (cl.load(name).n, cl.load(name).r) == size


def test_every_file_is_credited():
    catalogue = tomllib.loads((ROOT / "data" / "catalogue.toml").read_text(encoding="utf-8"))
    assert set(catalogue) == {path.stem for path in (ROOT / "data").glob("*.csv")}
    for name, entry in catalogue.items():
        assert entry["credit"] in repr(cl.about(name))
        assert name in repr(cl.about())


@pytest.mark.parametrize(
    ("name", "choice", "cause"),
    [
        ("fans", {}, "Did you mean 'generator_fans'"),
        ("leukemia_6mp", {}, "Did you mean 'leukaemia_6mp'"),
        ("zzz", {}, "choices are: aircon"),
        ("glass_capacitors", {}, "temperature \\(170, 180\\) and voltage"),
        ("glass_capacitors", {"temperature": 170}, "giving voltage"),
        ("glass_capacitors", {"temperature": 175}, "only 170, 180"),
        ("aircon", {"voltage": 200}, "single sample"),
    ],
)
def test_bad_requests(name, choice, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        cl.load(name, **choice)


def test_a_table_rounds_and_aligns():
    table = cl.table({"n": [5, 1200], "R": [0.5, 2 / 3], "x": [3.48e-5, np.nan]})
    assert (
        repr(table) == "    n       R         x\n    5  0.5000  3.48e-05\n1,200  0.6667         -"
    )
    assert table["R"][1] == 2 / 3


def test_rounding_hides_nothing_that_matters():
    assert repr(cl.table({"a": [0.049, 4.5]}, digits=2)).split() == ["a", "0.049", "4.500"]
    assert repr(cl.table({"a": np.array([1000, 2000], "int16")})).split()[1] == "1,000"
    shown = repr(cl.kaplan_meier(cl.Sample.type2([1000.01, 1000.02], n=100_000)))
    assert "1,000.01" in shown and "0.99998" in shown


def test_a_long_table_shows_its_ends():
    lines = repr(cl.table({"i": range(1000)})).split()
    assert (lines[1], lines[11], lines[-1], len(lines)) == ("0", "...", "999", 22)


def test_text_in_a_table_stays_text():
    html = cl.table({"<b>": ["<script>&"]})._repr_html_()
    assert "&lt;b&gt;" in html and "&lt;script&gt;&amp;" in html and "<script" not in html


def test_ragged_columns_are_refused():
    with pytest.raises(cl.CenslabError, match="a has 1, b has 2"):
        cl.table({"a": [1], "b": [1, 2]})
