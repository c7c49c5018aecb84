"""Signatures short enough to read in Shift+Tab's box."""

import inspect
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T", bound=Callable[..., Any])


def plain_signature(thing: T) -> T:
    """Show a function, or a class's own methods, with the arguments' names and defaults only.

    The annotations stay for type checkers. Printed, one `ArrayLike` fills five lines.
    """
    functions: list[Any] = [thing]
    if isinstance(thing, type):
        own = [x for name, x in vars(thing).items() if name == "__init__" or name[0] != "_"]
        functions = [f for x in own if inspect.isfunction(f := getattr(x, "__func__", x))]
    for function in functions:
        found = inspect.signature(function)
        bare = [p.replace(annotation=p.empty) for p in found.parameters.values()]
        function.__signature__ = inspect.Signature(bare)
    return thing
