"""The report: its numbers, its warnings, and its page."""

import base64
import re

import numpy as np
import pytest
from files import table
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from oracles import ROOT
from pages import Page
from scipy import stats

import censlab as cl
from censlab.estimation.batch import region
from censlab.reporting import figures, ranking

FANS = cl.load("generator_fans")
QUICK = [cl.exponential, cl.weibull]


def warned(report):
    return " ".join(report.warnings)


@pytest.fixture(scope="module")
def fans_report():
    return cl.report(cl.read(ROOT / "notebooks" / "fan-records.csv"), 8000)


def test_the_example_file_is_the_fans(fans_report):
    assert fans_report.sample == FANS


def test_the_ranking_and_the_paragraph_agree_with_scipy(fans_report):
    laws = {"exponential": stats.expon, "Weibull": stats.weibull_min, "lognormal": stats.lognorm}
    rows = list(fans_report.table["family"])
    for name, law in laws.items():
        params = law.fit(FANS.to_scipy(), floc=0)
        dist = law(*params)
        loglik = np.where(FANS.failed, dist.logpdf(FANS.times), dist.logsf(FANS.times)).sum()
        row = rows.index(name)
        assert fans_report.table["AIC"][row] == f"{2 * (len(params) - 1) - 2 * loglik:.1f}"
        b10 = fans_report.table["B10 life (hours)"][row]
        assert b10.startswith(f"{round(dist.ppf(0.1), -1):,.0f} (")
        assert fans_report.table["R(8,000)"][row].startswith(f"{dist.sf(8000):.3f} (")
    assert list(fans_report.table["AIC"]) == sorted(fans_report.table["AIC"])
    assert list(fans_report.fits) == ["exponential", "lognormal", "gamma", "weibull", "normal"]
    km = stats.ecdf(FANS.to_scipy()).sf.evaluate(8000)
    for phrase in ("Of 70 units, 12 failed and 58", "B10 life at 3,020 hours", f"at {km:.3f} ("):
        assert phrase in fans_report.paragraph
    assert [warning[:12] for warning in fans_report.warnings] == ["Few failures", "The normal i"]


def test_the_page_is_one_file(fans_report, tmp_path):
    page = Page(fans_report.save(tmp_path / "รายงาน 1.html").read_text(encoding="utf-8"))
    images = [attributes for tag, attributes in page.tags if tag == "img"]
    assert len(images) == 2
    for image in images:
        assert base64.b64decode(image["src"].removeprefix("data:image/png;base64,"))[1:4] == b"PNG"
        assert len(image["alt"]) > 30
    assert not {"script", "link", "a"} & {tag for tag, _ in page.tags}
    for part in (fans_report.paragraph, *fans_report.warnings, '"no" = failure', "272.4"):
        assert part in page.text


def test_saving_replaces_only_a_report(fans_report, tmp_path):
    (data := tmp_path / "mine.csv").write_text("precious")
    with pytest.raises(cl.CenslabError, match="not a report"):
        fans_report.save(data)
    assert data.read_text() == "precious"
    assert fans_report.save(fans_report.save(tmp_path / "r.html")).is_file()
    with pytest.raises(cl.CenslabError, match="Cannot write"):
        fans_report.save(tmp_path / "nowhere" / "r.html")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("unit", ["<b>h</b>", "$x$", r"$\nonsense{$", "{0}", "กะ"])
def test_names_stay_text(unit, tmp_path):
    (path := tmp_path / "$y$ &amp; z.csv").write_text(table(f"<i>time ({unit}),status"), "utf-8")
    page = Page(cl.report(cl.read(path), 50, unit=unit, families=QUICK).html)
    assert f"B10 life ({unit})" in page.text and f"<i>time ({unit})" in page.text
    assert page.text.count(path.name) == 3
    assert not [tag for tag, _ in page.tags if tag == "b"][1:]  # but for the table's title
    ax = Figure().subplots()
    caption = figures.label_time(ax, unit)
    drawn, as_maths = ax.xaxis.label._preprocess_math(ax.get_xlabel())
    assert not as_maths and f"time ({unit})" in (caption or drawn)


@pytest.mark.filterwarnings("error")
def test_a_unit_that_no_font_has_is_written_under_each_picture(monkeypatch):
    monkeypatch.setattr(figures, "font_for", lambda text: None)
    page = Page(cl.report(FANS, unit="ชั่วโมง", families=QUICK).html)
    assert page.text.count("Horizontal axis: time (ชั่วโมง)") == 2


def test_the_page_and_the_printout_lead_with_the_conclusion(fans_report):
    conclusion = fans_report.paragraph.split(". ")[0]
    assert "B10 life at 3,020 hours" in conclusion and "reliability at 8,000" in conclusion
    assert fans_report.html.index(conclusion) < fans_report.html.index("<li>")
    assert repr(fans_report).splitlines()[2] == fans_report.paragraph


OVEN = "hours,status,temp\n" + "".join(f"{t + k},F,{t}\n" for t in (10, 90) for k in range(12))
SPANS = cl.Intervals([0, 10, 20], [10, 20, np.inf], [8, 5, 7])
THIN = cl.Sample([3, 4, *range(20, 28)], entry=[0, 0] + [3.5] * 8)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("sample", "mission", "phrase"),
    [
        (FANS, 11_501, "mission time is beyond the longest time seen, 11,500"),
        (FANS, 100, "mission time is before the first failure, 450"),
        (FANS, 11_000, "Only 1 unit ran as long"),
        (FANS, None, "Few failures: only 12"),
        (FANS.stop_at(1200), None, "B10 life is beyond"),
        (cl.Sample.type1([10, 20], 50, 30), None, "reaches only 4% in the data"),
        (cl.Sample([50, 50, 50, 900, 950, 990, 1000, 1000, 1010, 1020]), None, "at once to 30%"),
        (cl.Sample([1] * 9 + [2] * 9 + [4]), None, "Heavy ties: up to 9"),
        (cl.Sample([0, 3, 4, 7]), None, "The Weibull could not be fitted"),
        (cl.read(text="3 5 9"), None, "No status was read"),
        (cl.read(text=OVEN), None, '"temp"'),
        (THIN, None, "only 2 units at risk"),
        (cl.Sample([7, 9, 12], entry=[5, 5, 6]), 8, "no unit was watched before age 5"),
        (SPANS, 21, "beyond the longest time seen, 20"),
        (SPANS, None, "bounds a failure, 10"),
    ],
)  # fmt: skip
def test_what_limits_a_figure_is_in_the_paragraph(sample, mission, phrase):
    report = cl.report(sample, mission, families=QUICK)
    assert phrase in report.paragraph and phrase in warned(report)


def test_a_law_with_negative_lives_says_nothing():
    failures = [412, 640, 880, 1120, 1275, 1444, 1710, 1980]
    sample = cl.Sample([*failures, 300, 955, 1530, 2100, 2100, 2100], [1] * 8 + [0] * 6)
    report = cl.report(sample, families=[cl.weibull, cl.normal])
    below = stats.norm(*stats.norm.fit(sample.to_scipy())).cdf(0)
    assert f"negative life to {100 * below:.1f}%" in warned(report)
    assert "(241 to 1,070)" in report.paragraph and "-169" not in repr(report)
    assert list(report.fits) == ["weibull", "normal"] and report.table["B10 life"][1] == "not used"
    alone = cl.report(sample, families=[cl.normal]).paragraph
    assert alone.startswith("Assuming no family, Kaplan-Meier puts the B10 life at 640 (")


def test_a_normal_law_far_from_zero_is_used():
    times = stats.norm(100, 10).ppf((np.arange(60) + 0.5) / 60)
    report = cl.report(times, families=[cl.lognormal, cl.normal])
    assert report.paragraph.startswith(
        f"The normal fit puts the B10 life at {100 - 1.2816 * times.std():.1f}"
    )


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(1, 400), st.booleans()), min_size=1, max_size=12))
def test_no_life_in_the_paragraph_is_negative(units):
    families = [cl.loglogistic, cl.normal, cl.sev]
    report = cl.report(cl.Sample(*zip(*units, strict=True)), 50, families=families)
    claims = re.findall(r"B10 life at [^)]*\)", report.paragraph) + list(report.table["B10 life"])
    assert not re.search(r"(?<!e)-\d|\bnan\b|\binf\b", " ".join(claims))


def test_the_loglogistic_is_fitted_tested_and_drawn():
    report = cl.report(FANS, families=[cl.loglogistic])
    shape, _, scale = stats.fisk.fit(FANS.to_scipy(), floc=0)
    assert f"B10 life at {round(scale * 9 ** (-1 / shape), -1):,.0f} (" in report.paragraph
    assert "did not reject" in report.paragraph and report.html.count("<img") == 2


def test_two_kinds_of_failure_fit_no_family():
    rng = np.random.default_rng(0)
    report = cl.report(np.r_[10 * rng.weibull(5, 60), 100 * rng.weibull(5, 60)])
    assert "No family fits" in warned(report) and "rejected it" in report.paragraph
    assert (
        report.paragraph.startswith("Assuming no family") and "No family fits" in report.paragraph
    )
    assert set(report.table["p-value"]) == {"≤ 0.001"}


def test_a_good_sample_gets_no_warning():
    times = stats.weibull_min(2).ppf((np.arange(80) + 0.5) / 80)
    assert cl.report(times, 1, families=QUICK).warnings == []
    assert [w[:22] for w in cl.report(times, 1).warnings] == ["The normal is not used"]


def test_one_family_that_cannot_be_fitted_stops_no_other():
    report = cl.report([0, 3, 4, 7, 11, 19], 5)
    assert set(report.fits) == {"exponential", "normal"}
    assert "The Weibull could not be fitted. There is a failure at time 0" in warned(report)


def test_no_failures_give_the_binomial_bound():
    report = cl.report(cl.Sample([40] + [100] * 20, [0] * 21), 90)
    bound = stats.binomtest(20, 20, alternative="greater").proportion_ci().low
    assert (
        f"at least {np.floor(1000 * bound) / 1000:.3f}" in report.paragraph
        and "No failures" in warned(report)
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    ["5", "0", "0 0+", "5+", "5 5 5", "5 9+", "3+ 9", "1 1 1 2 2 2 2+", "1e-9 2e-9 4e-9+ 7e-9",
     "1e-6 1 1e3 1e9 1e12+", "1000000.1 1000000.2 1000000.4 1000000.5+"],
)  # fmt: skip
def test_awkward_samples_still_give_a_page(text):
    sample = cl.read(text=text, time="all")
    page = Page(cl.report(sample, sample.times[-1] / 2 or 1).html)
    assert f"Of {sample.n} unit" in page.text and not re.search(r"\bnan\b", page.text)


def test_a_large_sample_is_tested_in_part_and_fitted_whole(monkeypatch):
    monkeypatch.setattr(ranking, "MOST_TESTED", 50)
    monkeypatch.setattr(ranking, "GAMMA_FITTED", 60)
    report = cl.report(FANS)
    assert "used 50 of the 70 units" in warned(report) and "gamma was left out" in warned(report)
    assert report.fits["exponential"].params["rate"] == pytest.approx(12 / FANS.times.sum())


def test_rare_failures_are_counted_in_the_whole_sample():
    failures = [120, 410, 650, 880, 940]
    report = cl.report(sample := cl.Sample.type1(failures, 200_000, 1000), families=QUICK)
    assert "there are 0" not in warned(report) and "with 5 failures" in warned(report)
    assert "Not tested" in report.paragraph and report.fits["weibull"].sample is sample
    assert report.fits["exponential"].params["rate"] == pytest.approx(5 / sample.times.sum())


def test_rows_with_counts_give_the_figures_of_single_units(monkeypatch):
    sample = cl.Sample(np.repeat(FANS.times, 5), np.repeat(FANS.failed, 5))
    single = ranking.rank(sample, 8000, None).entries
    monkeypatch.setattr(ranking, "MOST_TESTED", 50)
    for rows, units in zip(ranking.rank(sample, 8000, None).entries, single, strict=True):
        np.testing.assert_allclose(
            [rows.fit.bic, *rows.b10, *rows.reliability],
            [units.fit.bic, *units.b10, *units.reliability],
            rtol=1e-5,
        )


@pytest.mark.parametrize("family", [cl.weibull, cl.lognormal, cl.gamma, cl.exponential2])
def test_the_search_for_large_samples_finds_the_same_intervals(family, monkeypatch):
    fit = cl.fit(FANS, family)
    usual = [*fit.quantile([0.1, 0.5]), *fit.reliability([1000, 8000])]
    monkeypatch.setattr(region, "MANY_UNITS", 10)
    np.testing.assert_allclose([*fit.quantile([0.1, 0.5]), *fit.reliability([1000, 8000])], usual)


def test_plots_of_a_large_sample_are_thinned_without_a_visible_change():
    times = stats.expon.ppf((np.arange(100_000) + 0.5) / 100_000)
    left, right = Figure().subplots(1, 2)
    cl.plot.survival(left, times)
    x, y = left.lines[0].get_data()
    on_page = y[np.searchsorted(x, times, side="right") - 1]
    assert len(x) < 5000 and np.abs(on_page - np.exp(-times)).max() < 1e-3
    cl.plot.timeline(right, cl.Sample(times, np.arange(100_000) == 777))
    _, failures, survivors = right.lines
    assert failures.get_xdata().tolist() == [times[777]] and len(survivors.get_xdata()) < 50


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ({"mission": -1}, "positive"),
        ({"mission": "8000"}, "one number"),
        ({"mission": [1, 0, 1]}, "one number"),
        ({"families": []}, "empty"),
        ({"families": ["weibull"]}, "without quotes"),
    ],
)
def test_bad_arguments(arguments, phrase):
    with pytest.raises(cl.CenslabError, match=phrase):
        cl.report(FANS, **arguments)


def test_times_and_flags_apart_are_explained():
    with pytest.raises(cl.CenslabError, match="Sample"):
        cl.report([3, 5, 9], [1, 0, 1])
