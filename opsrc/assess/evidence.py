"""Everything that the analyses of one study left behind."""

from dataclasses import dataclass, field
from typing import NamedTuple

from opsrc.motions.suite import Suite
from opsrc.runs.task import Run


class HistoryRun(NamedTuple):
    record: str
    rotated: bool
    run: Run


@dataclass
class Evidence:
    linear: Run
    overloaded: str | None = None  # a member that cannot carry its gravity load
    gravity: Run | None = None
    pushovers: dict[str, Run] = field(default_factory=dict)
    suite: Suite | None = None
    histories: list[HistoryRun] = field(default_factory=list)
