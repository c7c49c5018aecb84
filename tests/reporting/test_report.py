"""The report: its numbers, its warnings, its page and the form that leads to it."""

import base64
import datetime
import re
from html.parser import HTMLParser

import numpy as np
import pytest
from files import CLEAN, table
from matplotlib.figure import Figure
from oracles import ROOT
from scipy import stats

import censlab as cl
from censlab.estimation.batch import region
from censlab.reporting import figures, ranking

FANS = cl.load("generator_fans")
QUICK = [cl.exponential, cl.weibull]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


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
    assert [warning[:12] for warning in fans_report.warnings] == ["Few failures"]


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
    page = Page(cl.report(cl.read(path), 50, families=QUICK).html)
    assert f"B10 life ({unit})" in page.text and f"<i>time ({unit})" in page.text
    assert page.text.count(path.name) == 3
    assert not [tag for tag, _ in page.tags if tag == "b"][1:]  # but for the table's title
    label = Figure().text(0, 0, figures.axis_label(unit))
    drawn, as_maths = label._preprocess_math(label.get_text())
    assert not as_maths and drawn == (f"time ({unit})" if unit.isascii() else "time")


def test_extrapolation_is_named():
    assert "mission time is beyond" in warned(cl.report(FANS, 11_501, families=QUICK))
    assert "mission time is before" in warned(cl.report(FANS, 100, families=QUICK))
    assert "B10 life is beyond" in warned(cl.report(FANS.stop_at(1200), families=QUICK))


def test_two_kinds_of_failure_fit_no_family():
    rng = np.random.default_rng(0)
    report = cl.report(np.r_[10 * rng.weibull(5, 60), 100 * rng.weibull(5, 60)])
    assert "No family fits" in warned(report) and "rejected it" in report.paragraph
    assert set(report.table["p-value"]) == {"≤ 0.001"}


def test_a_good_sample_gets_no_warning():
    times = stats.weibull_min(2).ppf((np.arange(80) + 0.5) / 80)
    assert cl.report(times, 1).warnings == []


def test_one_family_that_cannot_be_fitted_stops_no_other():
    report = cl.report([0, 3, 4, 7, 11, 19], 5)
    assert set(report.fits) == {"exponential", "normal"}
    assert "The Weibull could not be fitted. There is a failure at time 0" in warned(report)


def test_no_failures_give_the_binomial_bound():
    report = cl.report(cl.Sample([40] + [100] * 20, [0] * 21), 90)
    bound = stats.binomtest(20, 20, alternative="greater").proportion_ci().low
    assert f"at least {bound:.3f}" in report.paragraph and "No failures" in warned(report)


def test_a_missing_status_is_pointed_out():
    assert "No status was read" in warned(cl.report(cl.read(text="3 5 9"), families=QUICK))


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
    assert "used 50 of the units" in warned(report) and "gamma was left out" in warned(report)
    assert report.fits["exponential"].params["rate"] == pytest.approx(12 / FANS.times.sum())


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
        ({"families": []}, "empty"),
        ({"families": ["weibull"]}, "without quotes"),
    ],
)
def test_bad_arguments(arguments, phrase):
    with pytest.raises(cl.CenslabError, match=phrase):
        cl.report(FANS, **arguments)


def send(form, name, text):
    file = {"name": name, "type": "", "size": 1, "last_modified": datetime.datetime.now()}
    form._upload.value = (file | {"content": memoryview(text.encode())},)


def test_the_form_asks_and_forgets_the_answer_with_the_next_file():
    form = cl.upload()
    send(form, "lung.csv", table(yes="2", no="1"))
    assert "failed=2" in form.message and form.report is None
    form._options.value = "failed=2"
    form._run()
    assert form.sample == CLEAN and form.message == "" and form.sample.source == "lung.csv"
    send(form, "nist.csv", table(yes="1", no="2"))
    assert "failed=2" in form.message and form.sample is None
    assert "Lifetime report" not in form._result.value


@pytest.mark.parametrize(
    ("paste", "options", "mission", "phrase"),
    [
        ("", "", "", "Upload a file"),
        ("3 5", "failed=yes", "", "quotation marks"),
        ("3 5", "failed=print(1)", "", "quotation marks"),
        ("3 5", "faild=1", "", "Did you mean 'failed'"),
        ("3 5", "", "8,000", "plain number"),
        ("3 <b>5", "", "", "<b>5"),
    ],
)
def test_the_form_explains_bad_input(paste, options, mission, phrase):
    form = cl.upload()
    form._paste.value, form._options.value, form._mission.value = paste, options, mission
    form._run()
    assert phrase in Page(form._result.value).text
