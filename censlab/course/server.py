"""A Jupyter Server extension that sets JupyterLab up for the workbook.

`censlab lab` loads it, and server.json turns it on for a plain `jupyter lab` in the same
environment. It adds to the user's settings and hooks, and replaces none of them.
"""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat.reader

from censlab import shipped
from censlab.display.stored import before_save, saved_code

# An upload is one websocket message. This leaves room for a 100 MB file; Tornado allows 10 MB.
LARGEST_MESSAGE = 110 * 2**20
USES_CENSLAB = re.compile(r"\bcenslab\b|\bcl\.(explore|upload)\(")
NEWS = "@jupyterlab/apputils-extension:announcements"
NEWS_SETTINGS = "@jupyterlab/apputils-extension/notification.jupyterlab-settings"
DECK_SETTINGS = "@deathbeds/jupyterlab-deck/plugin.jupyterlab-settings"


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Once every extension has loaded: Jupytext's replaces the contents manager, hooks and all.
    server.io_loop.add_callback(_prepare, server)


def _prepare(server: Any) -> None:
    server.web_app.settings.setdefault("websocket_max_message_size", LARGEST_MESSAGE)
    server.contents_manager.register_pre_save_hook(_before_save)
    _prepare_pages(server.web_app.settings)
    _prepare_kernels(server.session_manager)
    _trust_chapters(server.contents_manager.notary)


def _before_save(model: dict[str, Any], **_context: object) -> None:
    """Notebooks that have nothing to do with censlab keep their widgets."""
    if model.get("type") == "notebook":
        cells = (model.get("content") or {}).get("cells", [])
        if any(USES_CENSLAB.search("".join(cell.get("source", ""))) for cell in cells):
            before_save(model)


def _prepare_pages(settings: dict[str, Any]) -> None:
    """Whenever the browser loads JupyterLab, it gets the notebook with nothing in front of it."""
    earlier = settings.get("page_config_hook")

    def hook(handler: Any, page: dict[str, Any]) -> dict[str, Any]:
        if folder := page.get("userSettingsDir"):
            _end_talk(Path(folder, DECK_SETTINGS))
            if b'"fetchNews"' not in _read(Path(folder, NEWS_SETTINGS)):  # not asked, so not shown
                page = page | {"disabledExtensions": [*page.get("disabledExtensions", []), NEWS]}
        return earlier(handler, page) if earlier else page

    settings["page_config_hook"] = hook


def _end_talk(path: Path) -> None:
    """jupyterlab-deck stores "a talk is on" as a setting, which outlives a closed browser."""
    ended, found = re.subn(rb'("active"\s*:\s*)true', rb"\1false", _read(path))
    if found:
        with suppress(OSError):
            path.write_bytes(ended)


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _prepare_kernels(sessions: Any) -> None:
    """A notebook that uses censlab gets a kernel that explains a cell run out of turn."""
    usual = sessions.get_kernel_env

    def get_kernel_env(*args: Any, **kwargs: Any) -> dict[str, str]:
        env = usual(*args, **kwargs)
        if any(map(USES_CENSLAB.search, saved_code(env.get("JPY_SESSION_NAME", "")).values())):
            ours = str(Path(__file__).with_name("kernel_startup.py"))
            if (own := env.get("PYTHONSTARTUP", "")) != ours:
                env |= {"PYTHONSTARTUP": ours, "CENSLAB_USERS_PYTHONSTARTUP": own}
        return env

    sessions.get_kernel_env = get_kernel_env


def _trust_chapters(notary: Any) -> None:
    """As `jupyter trust` does. Otherwise JupyterLab asks before it obeys a chapter's button.

    A signature is of the contents, so it covers exact copies of our chapters and nothing else.
    """
    for chapter in shipped.chapters(shipped.NOTEBOOKS):
        with suppress(ValueError):  # an author's broken file; Jupyter reports it when it is opened
            notary.sign(nbformat.reader.reads(chapter.read_text(encoding="utf-8")))
