"""One call of `read`, as each step sees it."""

from dataclasses import dataclass, field
from typing import Any


@dataclass
class Request:
    """The user's arguments, and then what the steps have learnt of the file."""

    choices: dict[str, Any]  # for each part that a column can play, the column that was named
    where: Any
    failed: Any
    survived: Any
    until: Any
    dates: Any
    decimal: str | None
    separator: str = ""  # "" in a workbook
    epoch: int = 693_594  # the day from which a spreadsheet counts: 30 December 1899
    around: list[str] = field(default_factory=list)  # outside the data, where a key may stand
    told: dict[str, str] = field(default_factory=dict)  # what was understood, by heading

    @property
    def keyed(self) -> bool:
        return self.failed is not None or self.survived is not None
