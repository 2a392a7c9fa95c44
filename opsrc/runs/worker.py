"""The child process. It reads a task on standard input and writes progress to standard output."""

import importlib
import json
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

from opsrc.errors import AnalysisError
from opsrc.runs import store

_REPORT_EVERY = 0.25  # s
_SAVE_EVERY = 2.0  # s


class _Progress:
    """Saves the outcome so far now and then, so that even a crash leaves its time and place."""

    def __init__(self, channel: TextIO, partial: Path) -> None:
        self._channel, self._partial = channel, partial
        self._reported = self._saved = -float("inf")
        self.so_far: Callable[[], dict[str, Any]] = dict

    def __call__(self, share: float, so_far: Callable[[], dict[str, Any]]) -> None:
        self.so_far, now = so_far, time.monotonic()
        if now - self._saved > _SAVE_EVERY:
            self._saved = now
            store.save(self._partial, so_far())
        if now - self._reported > _REPORT_EVERY:
            self._reported = now
            print(share, file=self._channel, flush=True)


def _end_with_parent() -> None:
    os.read(0, 1)  # returns once the parent's end of the pipe closes
    os._exit(1)


def main() -> None:
    order = json.loads(sys.stdin.buffer.readline())
    channel = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever the solver prints goes to the log
    folder, key = Path(order["folder"]), order["key"]
    progress = _Progress(channel, store.partial_path(folder, key))
    # On Windows a pending read blocks the loading of libraries. There, and anywhere, the next
    # progress report fails once the parent is gone.
    if sys.platform != "win32":
        threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        module, name = order["function"].split(":")
        outcome = getattr(importlib.import_module(module), name)(order["payload"], progress)
    except Exception as error:
        traceback.print_exc()
        expected = isinstance(error, AnalysisError)
        failure = str(error) if expected else f"it raised {error!r} (see runs/{key}.log)"
        outcome = progress.so_far() | {"failure": failure}
    path = store.partial_path if "failure" in outcome else store.result_path
    store.save(path(folder, key), outcome)


if __name__ == "__main__":
    main()
