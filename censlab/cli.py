"""The `censlab` command."""

import argparse
import os
import sys
from pathlib import Path

from censlab import shipped
from censlab.errors import CenslabError
from censlab.workbook import copy_chapters

START_PAGE = "00-start-here.ipynb"


def main(argv: list[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    parser = argparse.ArgumentParser(prog="censlab", description="The censlab workbook.")
    lab = parser.add_subparsers(dest="command", required=True).add_parser(
        "lab",
        usage="censlab lab [FOLDER] [JUPYTER OPTIONS]",
        help="open your copy of the workbook in JupyterLab",
        description="Copy the chapters into FOLDER, never over a file that is there, and open "
        "JupyterLab. Options after FOLDER, such as --no-browser or --port 8890, go to Jupyter.",
    )
    lab.add_argument(
        "folder", nargs="?", default="my-workbook", metavar="FOLDER", help="default: my-workbook"
    )

    # From the first option on, all is Jupyter's: the 8890 in "--port 8890" is not a folder.
    words = sys.argv[1:] if argv is None else argv
    options = (i for i, word in enumerate(words) if word.startswith("-"))
    split = len(words) if {"-h", "--help"} & set(words) else next(options, len(words))
    folder = Path(parser.parse_args(words[:split]).folder).expanduser()
    try:
        for line in copy_chapters(shipped.NOTEBOOKS, folder):
            print(line, flush=True)
    except CenslabError as error:
        print(f"censlab: {error}", file=sys.stderr)
        return 1

    from jupyterlab.labapp import LabApp  # slow to import, and not needed for --help

    LabApp.launch_instance(argv=jupyter_arguments(folder, words[split:]))
    return 0


def jupyter_arguments(folder: Path, given: list[str]) -> list[str]:
    """Our options, less any that the user gave too (Jupyter refuses repeats), then the user's."""
    ours = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{START_PAGE}",
        "--FileContentsManager.pre_save_hook=censlab.display.stored.before_save",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        ours.append("--allow-root")

    def setting(option: str) -> str:
        name = option.partition("=")[0].lstrip("-").rpartition(".")[2].replace("-", "_")
        return "root_dir" if name == "notebook_dir" else name

    taken = {setting(option) for option in given if option.startswith("-")}
    return [option for option in ours if setting(option) not in taken] + given
