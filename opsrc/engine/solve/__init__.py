"""The analyses. Each runs alone in a fresh process, since OpenSees keeps global state.

Each takes a task's payload and a progress callback, and gives a dict of arrays. One that has a
"failure" entry did not finish.
"""

from collections.abc import Callable
from typing import Any

Payload = dict[str, Any]
Outcome = dict[str, Any]
# Takes the share done, and a function that gives the outcome so far.
Progress = Callable[[float, Callable[[], Outcome]], None]
