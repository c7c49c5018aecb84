"""Start `censlab lab` on a loopback port and drive it with Chromium."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# Lay out every cell, not just those on screen.
SETTINGS = {"notebook-extension/tracker": {"windowingMode": "none"}}
PANEL = "jupyterapp.shell.currentWidget"


def find_chromium(playwright):
    """The browser named by $CHROMIUM, one on the PATH, or Playwright's own; None if none."""
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(
        filter(None, map(shutil.which, [*names, playwright.chromium.executable_path])), None
    )


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


@contextmanager
def running_lab(home: Path, folder="my-workbook", settings=SETTINGS, program="censlab"):
    """Run `censlab lab` or `jupyter lab` in `home`, Jupyter's folders too. Yields its address."""
    for name, values in settings.items():
        path = home / "SETTINGS" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    token = secrets.token_hex(16)
    env = os.environ | {"JUPYTER_TOKEN": token, "IPYTHONDIR": str(home / "IPYTHON")}
    env |= {f"JUPYTER_{x}_DIR": str(home / x) for x in ("DATA", "CONFIG", "RUNTIME")}
    env |= {f"JUPYTERLAB_{x}_DIR": str(home / x) for x in ("SETTINGS", "WORKSPACES")}
    command = [shutil.which(program, path=Path(sys.executable).parent), "lab", folder]
    command += ["--no-browser", "--port", "0", "--LabApp.expose_app_in_browser=True"]
    command += ["--allow-root"] * (program == "jupyter")

    def address():
        assert server.poll() is None, (home / "log.txt").read_text()
        for info in (home / "RUNTIME").glob("jpserver-*.json"):
            if (text := info.read_text()).rstrip().endswith("}"):
                about = json.loads(text)
                # Jupyter writes this file a moment before it starts to listen.
                with suppress(OSError), socket.create_connection(("localhost", about["port"])):
                    return f"{about['url']}?token={token}"

    with (home / "log.txt").open("w") as log:
        server = subprocess.Popen(command, cwd=home, env=env, stdout=log, stderr=log)
        try:
            yield wait_for(address, "the server")
        finally:
            server.terminate()
            # Jupyter Server can hang as it exits, on a worker thread that a late request started.
            with suppress(subprocess.TimeoutExpired):
                server.wait(15)
            server.kill()
            server.wait()


def reset(button, image, first):
    """A quick click on Reset can overtake a drag's last move, so click again, as a reader would."""

    def back():
        button.click()
        time.sleep(1)
        return shown(image) == first

    wait_for(back, "Reset to bring the first picture back")


def command(page, name, **args):
    page.evaluate(
        "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }", [name, args]
    )


def wait_for_kernel(page, path):
    page.wait_for_function(
        f"path => window.jupyterapp && {PANEL}?.context?.path === path"
        f" && {PANEL}.sessionContext.session?.kernel?.status === 'idle'",
        arg=path,
    )


def visit(page, address, path):
    """Go straight to a notebook, as a link or a bookmark does."""
    page.goto(address.replace("?", f"lab/tree/{path}?"))
    wait_for_kernel(page, path)


def open_chapter(page, path):
    command(page, "docmanager:open", path=path)
    wait_for_kernel(page, path)
    return page.locator(f"[id='{page.evaluate(f'{PANEL}.id')}']")


def shown(image):
    """The bytes that the browser has for a picture."""
    return image.evaluate(
        "async img => new Uint8Array(await (await fetch(img.src)).arrayBuffer()).join()"
    )
