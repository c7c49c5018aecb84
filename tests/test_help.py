"""Shift+Tab gives a short signature, every argument, and an example that runs."""

import doctest
import inspect
import re

import numpy as np
import pytest

import censlab as cl

PUBLIC = {name: getattr(cl, name) for name in cl.__all__ if name != "CenslabError"}
PUBLIC |= {f"plot.{name}": getattr(cl.plot, name) for name in cl.plot.__all__}
PUBLIC = {name: thing for name, thing in PUBLIC.items() if callable(thing)}


@pytest.mark.parametrize("name", PUBLIC)
def test_help(name, tmp_path, monkeypatch):
    signature, text = inspect.signature(PUBLIC[name]), inspect.getdoc(PUBLIC[name])
    assert len(str(signature)) < 250 and ": " not in str(signature)
    assert [x for x in signature.parameters if not re.search(rf"`\**{x}\b", text)] == []

    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(text, {"cl": cl, "np": np}, name, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert result.attempted and not result.failed


def test_no_two_share_a_docstring():
    assert len({inspect.getdoc(thing) for thing in PUBLIC.values()}) == len(PUBLIC)


def test_jupyter_shows_a_familys_own_help():
    from IPython.core.oinspect import Inspector

    info = Inspector(theme_name="nocolor").info(cl.weibull, "cl.weibull")
    assert info["definition"] == "cl.weibull(*, shape, scale)" and "63%" in info["docstring"]
