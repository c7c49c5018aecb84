"""Run a student's function, which may fail, call what it should not, or never end."""

import ctypes
import inspect
import linecache
import sys
import threading
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from types import FrameType
from typing import Any


class Failed(Exception):
    """The function gave no result that can be marked. The message says why."""


class _Stop(BaseException):
    """Not an Exception, so that `except Exception` in an endless loop lets it through."""

    def __init__(self) -> None:
        """A bare `except:` does catch it, so arrange to be raised again on the handler's line."""

        def again(_: FrameType, event: str, __: object) -> Any:
            if event == "line":
                raise self
            return again

        for frame, _ in traceback.walk_stack(sys._getframe(1)):
            if frame.f_globals is globals() or frame.f_globals is vars(threading):
                break
            frame.f_trace = again
        sys.settrace(lambda *_: None)


def run(
    call: Callable[[], Any], author: Any, seconds: float, without: Sequence[Callable[..., Any]]
) -> Any:
    """The result of `call`, which calls the student's function `author`.

    It runs in a thread of its own: signals work neither on Windows nor outside the main thread,
    and a cell's function cannot be sent to another process.
    """
    barred = {inspect.unwrap(f).__code__: f.__name__ for f in without}
    used: list[str] = []
    outcome: dict[str, Any] = {}
    done = threading.Event()

    def watch(frame: FrameType, event: str, _: object) -> None:
        if event == "call" and frame.f_code in barred:
            used.append(barred[frame.f_code])

    def work() -> None:
        with suppress(_Stop):  # a second one, sent while the first was on its way out
            try:
                if barred:
                    sys.setprofile(watch)
                outcome["result"] = call()
            except BaseException as error:
                outcome["error"] = error
            done.set()

    worker = threading.Thread(target=work, daemon=True)
    worker.start()
    try:
        done.wait(seconds)
    finally:  # also when the student presses the stop button
        late = not done.is_set()
        stopped = not late or _stop(worker, done)

    error = outcome.get("error")
    if late:
        raise Failed(
            f"it was still running after {seconds:g} seconds{_place(error, author)}. "
            + ("It has been stopped." if stopped else "It would not stop: restart the kernel.")
            + " Look for a loop that never ends."
        )
    if used:
        raise Failed(
            f"it used censlab's own {used[0]}, which this exercise asks you to do without."
        )
    if error is not None:
        fault = f"{type(error).__name__}{_place(error, author)}: {error}"
        raise Failed(f"it raised {fault.rstrip('.: ')}.")
    return outcome["result"]


def _stop(worker: threading.Thread, done: threading.Event) -> bool:
    """Raise _Stop in the thread, again and again until it has passed every handler."""
    deadline = time.monotonic() + 2
    while worker.is_alive() and time.monotonic() < deadline:
        if not done.is_set():
            thread = ctypes.c_ulong(worker.ident or 0)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Stop))
        worker.join(0.05)
    return not worker.is_alive()


def _place(error: BaseException | None, author: Any) -> str:
    """The last line of the student's own code that the error passed through."""
    names = getattr(author, "__globals__", None)
    steps = traceback.walk_tb(error.__traceback__ if error else None)
    own = [(frame.f_code.co_filename, line) for frame, line in steps if frame.f_globals is names]
    if not own or own[-1][1] is None:
        return ""
    code = linecache.getline(*own[-1]).strip()
    return f" at line {own[-1][1]}" + (f" ({code})" if code else "")
