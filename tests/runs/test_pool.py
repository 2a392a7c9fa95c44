import os

import pytest

from opsrc.runs.pool import run_tasks
from opsrc.runs.task import Task


def task(do="finish", version="1", **more):
    return Task(do, "probes:behave", {"do": do} | more, version)


@pytest.mark.parametrize(
    ("do", "cause"),
    [
        ("exit", "ended with status 0"),
        ("crash", "its process "),
        ("raise", "KeyError('surprise')"),
        ("parallel axes", "ended with status 0"),
    ],
)
def test_dead_worker_is_reported_and_the_others_are_kept(tmp_path, do, cause):
    first, dead, last = run_tasks([task(n=1), task(do), task(n=2)], tmp_path, 1)
    assert first.failure is None and last.failure is None
    assert cause in dead.failure
    assert dead.data["time"] == 1.5
    assert len(list(tmp_path.glob("*.log"))) == 1
    again = run_tasks([task(n=1), task(do)], tmp_path, 1)
    assert [run.reused for run in again] == [True, False]


def test_each_task_has_a_fresh_process(tmp_path):
    runs = run_tasks([task(n=n) for n in range(3)], tmp_path, 1)
    assert len({run.data["pid"] for run in runs} - {os.getpid()}) == 3


def test_tasks_run_at_the_same_time(tmp_path):
    runs = run_tasks([task("meet", folder=str(tmp_path), n=n) for n in range(2)], tmp_path, 2)
    assert [run.failure for run in runs] == [None, None]


def test_result_is_reused_only_for_the_same_payload_and_engine(tmp_path):
    run_tasks([task()], tmp_path, 1)
    runs = run_tasks([task(), task(n=1), task(version="2")], tmp_path, 2)
    assert [run.reused for run in runs] == [True, False, False]


def test_damaged_result_is_made_again(tmp_path):
    path = tmp_path / run_tasks([task()], tmp_path, 1)[0].file
    path.write_bytes(path.read_bytes()[:40])
    (run,) = run_tasks([task()], tmp_path, 1)
    assert not run.reused and "pid" in run.data


def test_equal_tasks_share_one_result(tmp_path):
    runs = run_tasks([task(), task()], tmp_path, 2)
    assert runs[0].data["pid"] == runs[1].data["pid"]


def test_progress_rises_to_the_end(tmp_path):
    seen = []
    run_tasks([task(n=1), task(n=2)], tmp_path, 1, lambda *state: seen.append(state))
    assert seen == [(0.25, 0, 2), (0.5, 1, 2), (0.75, 1, 2), (1.0, 2, 2)]
