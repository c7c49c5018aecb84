"""What a chapter's kernel runs before its first cell: `server.py` names it in PYTHONSTARTUP."""


def _start(names: dict[str, object]) -> None:
    import os
    from contextlib import suppress
    from pathlib import Path

    from IPython.core.getipython import get_ipython

    if shell := get_ipython():
        with suppress(ImportError):  # the kernel may be in another environment than the server
            from censlab.course.opening import explain_missing_name

            shell.events.register("post_run_cell", explain_missing_name)
    if (own := Path(os.environ.get("CENSLAB_USERS_PYTHONSTARTUP", ""))).is_file():
        exec(compile(own.read_bytes(), own, "exec"), names)


if __name__ == "__main__":
    globals().pop("_start")(globals())
