"""The one exception that censlab raises for bad input."""

from collections.abc import Iterable
from difflib import get_close_matches


class CenslabError(ValueError):
    """Bad input, or a question with no answer. The message names the cause and the remedy."""


class ArgumentsError(CenslabError, TypeError):
    """A call with the wrong arguments, which Python's convention makes a TypeError as well."""


def unknown(kind: str, name: object, known: Iterable[str]) -> CenslabError:
    """The error for a misspelt name: it offers the near matches, or else every choice."""
    choices = list(known)
    typed = str(name).lower()
    near = [choice for choice in choices if typed and typed in choice]
    near += [choice for choice in get_close_matches(typed, choices) if choice not in near]
    advice = (
        f"Did you mean {' or '.join(map(repr, near))}?"
        if near
        else f"The choices are: {', '.join(choices)}."
    )
    return CenslabError(f"There is no {kind} called {name!r}. {advice}")
