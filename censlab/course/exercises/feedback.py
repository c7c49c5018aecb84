"""What the checker shows: a reply to an answer, or a piece of Markdown."""

from dataclasses import dataclass
from html import escape
from typing import Any

from censlab.printing.tables import NO_MATHS

# A saved notebook from any release shows a status by these words, so they never change.
HEADINGS = {
    "correct": ("Correct.", "#009e73"),
    "wrong": ("Not yet.", "#d55e00"),
    "unanswered": ("Not answered yet.", "#8a8a8a"),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The checker's reply. It is true if the answer was correct."""

    status: str  # "correct", "wrong" or "unanswered"
    message: str
    exercise: str = ""
    seed: int | None = None  # of a practice question

    @property
    def correct(self) -> bool:
        """Whether the answer was accepted."""
        return self.status == "correct"

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"{HEADINGS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        heading, colour = HEADINGS[self.status]
        return (
            f'<div {NO_MATHS} style="border-left: 4px solid {colour}; padding: 0.3em 0.8em">'
            f"<b>{heading}</b> {escape(self.message)}</div>"
        )

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Nothing more to show, but a record that Jupyter saves in the output's metadata."""
        record = {"exercise": self.exercise, "status": self.status, "seed": self.seed}
        return {}, {"censlab": record}


UNANSWERED = Feedback("unanswered", "Replace the ... and run the cell again.")


def wrong(*reasons: str) -> Feedback:
    """A refusal, with its reason, or with every reason that could explain it."""
    first, *others = dict.fromkeys(reasons)
    if not others:
        return Feedback("wrong", first)
    listed = " ".join(f"({i}) {reason}" for i, reason in enumerate([first, *others], 1))
    return Feedback("wrong", f"More than one mistake gives this. {listed}")


@dataclass(frozen=True, repr=False)
class Note:
    """Markdown, rendered in a notebook and plain in a terminal."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text
