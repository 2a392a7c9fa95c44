"""A task, and what became of it."""

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any


@dataclass(frozen=True, eq=False)
class Task:
    """`function`, as "module:name", takes the payload and a progress callback.

    It gives a dict of arrays and scalars, with a "failure" entry if it did not finish.
    """

    name: str
    function: str
    payload: dict[str, Any]
    version: str
    cost: float = 1.0  # relative to the others; the dearest start first

    @cached_property
    def key(self) -> str:
        text = json.dumps([self.function, self.version, self.payload], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:24]


@dataclass(frozen=True, eq=False)
class Run:
    """A failed run still holds whatever it had saved."""

    name: str
    file: str | None  # in the folder of runs
    data: dict[str, Any]
    failure: str | None = None
    reused: bool = False
