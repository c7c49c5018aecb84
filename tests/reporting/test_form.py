"""The upload form, driven from the kernel's side."""

import datetime
from types import SimpleNamespace

import pytest
from files import CLEAN, table
from pages import Page

import censlab as cl
from censlab.reporting.form import FILES


def send(form, name, text):
    file = {"name": name, "type": "", "size": 1}
    if FILES == "value":
        form._upload.value = (
            file | {"last_modified": datetime.datetime.now(), "content": memoryview(text.encode())},
        )
    else:  # ipywidgets 7
        form._upload.metadata, form._upload.data = [file], [text.encode()]
        form._upload._counter += 1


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


def test_the_form_takes_the_value_that_ipywidgets_7_gives():
    form = cl.upload()
    value = {"a.csv": {"metadata": {"name": "a.csv"}, "content": table().encode()}}
    form._take_file(SimpleNamespace(new=value, owner=form._upload))
    assert form.sample == CLEAN and len(form.report.fits) == 5


def test_the_form_compares_groups():
    form = cl.upload()
    form._paste.value, form._options.value = "hours,lot\n3,A\n5+,A\n9+,B", 'group="lot"'
    form._run()
    assert list(form.sample) == ["A", "B"] and "log-rank" in Page(form._result.value).text
