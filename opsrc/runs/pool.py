"""Tasks on this machine's cores, each in a process of its own.

The solver may crash or call exit(0), so nothing is read from an exit status but an explanation.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from opsrc.runs import store
from opsrc.runs.task import Run, Task

# Takes the share of the work done, the number of tasks ended and the number in all.
Watcher = Callable[[float, int, int], None]

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_tasks(
    tasks: Sequence[Task], folder: Path, jobs: int, watcher: Watcher | None = None
) -> list[Run]:
    """In the order given. Finished results are reused; failed tasks are tried again."""
    folder.mkdir(parents=True, exist_ok=True)
    distinct = {task.key: task for task in tasks}  # two workers must not share one file
    runs: dict[str, Run] = {}
    for key, task in distinct.items():
        path = store.result_path(folder, key)
        if (data := store.load(path)) is not None:
            runs[key] = Run(task.name, path.name, data, reused=True)
    waiting = [task for key, task in distinct.items() if key not in runs]
    waiting.sort(key=lambda task: -task.cost)
    batch = _Batch(waiting, len(runs), folder, watcher)
    with ThreadPoolExecutor(jobs) as threads:
        try:
            runs |= zip(
                (task.key for task in waiting), threads.map(batch.run, waiting), strict=True
            )
        finally:
            batch.stop()
            threads.shutdown(cancel_futures=True)
    return [replace(runs[task.key], name=task.name) for task in tasks]


class _Batch:
    def __init__(
        self, tasks: list[Task], reused: int, folder: Path, watcher: Watcher | None
    ) -> None:
        self._folder, self._watcher = folder, watcher
        self._cost = sum(task.cost for task in tasks)
        self._shares: dict[Task, float] = {}
        self._ended, self._count = reused, reused + len(tasks)
        self._processes: list[subprocess.Popen[bytes]] = []
        self._stopped = False
        self._lock = threading.Lock()

    def run(self, task: Task) -> Run:
        result, partial, log = (
            path(self._folder, task.key)
            for path in (store.result_path, store.partial_path, store.log_path)
        )
        partial.unlink(missing_ok=True)
        status = self._execute(task, log)
        self._report(task, 1.0, ended=True)
        if (data := store.load(result)) is not None:
            partial.unlink(missing_ok=True)
            log.unlink(missing_ok=True)
            return Run(task.name, result.name, data)
        data = store.load(partial) or {}
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        failure = data.get("failure", f"its process {how} (see runs/{log.name})")
        return Run(task.name, partial.name if data else None, data, failure)

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._processes:
                process.kill()

    def _execute(self, task: Task, log: Path) -> int:
        order = {"function": task.function, "payload": task.payload, "key": task.key}
        # The child finds the modules that this process would, and none in the working folder.
        environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)}
        with log.open("wb") as errors, self._lock:
            if self._stopped:
                return 1
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "opsrc.runs.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                env=environment,
            )
            self._processes.append(process)
        assert process.stdin is not None and process.stdout is not None
        with suppress(BrokenPipeError), process:
            process.stdin.write(json.dumps(order | {"folder": str(self._folder)}).encode() + b"\n")
            process.stdin.flush()
            for line in process.stdout:
                with suppress(ValueError):  # a site hook may print before the worker takes over
                    self._report(task, float(line))
        return process.wait()

    def _report(self, task: Task, share: float, ended: bool = False) -> None:
        with self._lock:
            self._shares[task] = share
            self._ended += ended
            if self._watcher is not None:
                done = sum(task.cost * share for task, share in self._shares.items())
                self._watcher(done / self._cost, self._ended, self._count)
