"""Running what a study asks for: first both models' modes, then pushovers and time histories."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from opsrc.assess.evidence import Evidence, HistoryRun
from opsrc.building.grid import DIRECTIONS
from opsrc.codes.tbdy2018 import records, spectrum
from opsrc.config.study import Study
from opsrc.engine import loading
from opsrc.engine.assemble import linear_deck, nonlinear_deck, overloaded_member
from opsrc.engine.modes import Modes, UnstableError, solve_modes
from opsrc.engine.version import engine_version
from opsrc.errors import AnalysisError
from opsrc.motions import p695
from opsrc.motions.record import Pair
from opsrc.motions.suite import Suite, make_suite, range_periods
from opsrc.runs.pool import Watcher, run_tasks
from opsrc.runs.task import Task
from opsrc.sections.flexure import Flexure

_USUAL_PUSH_DRIFT = 0.02
_LONGEST_PUSH_DRIFT = 0.10
_PAST_DEMAND = 1.5
_PUSH_STEP_COST = 2.0  # in time steps


def analyse(
    study: Study, folder: Path, jobs: int, flexure: Flexure, watch: Callable[[str], Watcher | None]
) -> Evidence:
    """`watch` gives the progress callback for a named stage."""
    building, analyses = study.building, study.analyses
    tasks = [
        _task("linear model", "flexibility", linear_deck(building, study.model).data(), "plain")
    ]
    overloaded = overloaded_member(building, study.gravity, flexure) if analyses.nonlinear else None
    deck: dict[str, Any] = {}
    if analyses.nonlinear and overloaded is None:
        deck = nonlinear_deck(building, study.model, study.gravity, flexure).data()
        tasks.append(_task("gravity", "flexibility", deck, "plain"))
    linear, *gravity = run_tasks(tasks, folder, jobs, watch("Gravity and modes"))
    if linear.failure is not None:
        raise AnalysisError(f"The linear model of {study.name} failed: {linear.failure}")
    evidence = Evidence(linear, overloaded, gravity[0] if gravity else None)
    pairs: list[Pair] = []
    if analyses.history is not None:
        pairs, evidence.suite = _scaled_pairs(study, solve_modes(linear.data))
    if evidence.gravity is None or evidence.gravity.failure is not None:
        return evidence
    try:
        modes = solve_modes(evidence.gravity.data)
    except UnstableError:
        return evidence
    pushes, histories = _pushovers(study, deck, modes), _histories(study, deck, modes, pairs)
    runs = run_tasks([*pushes.values(), *histories.values()], folder, jobs, watch("Nonlinear runs"))
    evidence.pushovers = dict(zip(pushes, runs, strict=False))
    evidence.histories = [
        HistoryRun(*case, run) for case, run in zip(histories, runs[len(pushes) :], strict=True)
    ]
    return evidence


def _task(
    name: str, solve: str, deck: dict[str, Any], solver: str, cost: float = 1.0, **more: Any
) -> Task:
    payload = {"deck": deck, "solver": solver} | more
    return Task(name, f"opsrc.engine.solve.{solve}:run", payload, engine_version(), cost)


def _scaled_pairs(study: Study, linear: Modes) -> tuple[list[Pair], Suite]:
    history = study.analyses.history
    assert history is not None
    # Rounded so that noise in the last digits of a period does not rescale the records.
    dominant = sorted(round(linear.dominant_period(direction), 5) for direction in DIRECTIONS)
    periods = range_periods(records.scaling_range(*dominant), study.spectrum.plateau)
    required = np.array(
        [records.required_mean_srss(a) for a in study.spectrum.accelerations(periods)]
    )
    pairs: Sequence[Pair] = study.pairs
    if history.records.set is not None:
        pairs = p695.select(study.site.soil, study.site.near_fault, periods, required)
    return make_suite(pairs, periods, required, rescale=history.scaling == "code")


def _pushovers(study: Study, deck: dict[str, Any], modes: Modes) -> dict[str, Task]:
    if (entry := study.analyses.pushover) is None:
        return {}
    elevations = np.array(study.building.elevations[1:])
    tasks = {}
    for push in map(loading.Push, entry.directions):
        to_drift = entry.to_drift or _default_drift(study, modes, push)
        loads = loading.pushover_loading(push, entry.pattern, modes, elevations, to_drift)
        cost = _PUSH_STEP_COST * len(loads["steps"])
        name = f"pushover {push.name}"
        tasks[push.name] = _task(name, "pushover", deck, study.model.solver, cost, loading=loads)
    return tasks


def _default_drift(study: Study, modes: Modes, push: loading.Push) -> float:
    """Well past the largest demand that Eq 5B.17 can give."""
    period = modes.dominant_period(push.direction)
    elastic = spectrum.elastic_displacement(period, study.spectrum.acceleration(period))
    roof = modes.roof_participation(push.direction) * elastic
    largest = roof * max(study.spectrum.plateau[1] / period, 1) / study.building.height
    return round(min(max(_USUAL_PUSH_DRIFT, _PAST_DEMAND * largest), _LONGEST_PUSH_DRIFT), 4)


def _histories(
    study: Study, deck: dict[str, Any], modes: Modes, pairs: list[Pair]
) -> dict[tuple[str, bool], Task]:
    if (entry := study.analyses.history) is None:
        return {}
    tasks = {}
    for pair in pairs:
        both = loading.history_loadings(pair, modes, study.model.solver, study.model.rayleigh)
        for rotated, loads in zip((False, True) if entry.rotate else (False,), both, strict=False):
            name = f"{pair.name} at {90 * rotated}°"
            cost = len(loads["ground"][0]) * loads["record_step"] / loads["time_step"]
            task = _task(name, "history", deck, study.model.solver, cost, loading=loads)
            tasks[pair.name, rotated] = task
    return tasks
