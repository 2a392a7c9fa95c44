"""The linear models, and the design of whatever a study leaves as `auto`."""

from collections.abc import Callable
from pathlib import Path

from opsrc.assess.evidence import Designed, Evidence
from opsrc.config.study import Study
from opsrc.design.actions import Actions
from opsrc.design.checks.building import check_building
from opsrc.design.growth import grown, sizes_of
from opsrc.design.linear import seismic_analysis
from opsrc.design.models import STATIC, LinearModels
from opsrc.design.reinforce import reinforce
from opsrc.errors import AnalysisError
from opsrc.runs.pool import Watcher, run_tasks
from opsrc.workflow.tasks import solve_task

_MOST_ROUNDS = 30
_MEMBERS = ("column", "beam", "wall")


def design(
    study: Study, folder: Path, jobs: int, watch: Callable[[str], Watcher | None]
) -> tuple[Study, Evidence]:
    """The study with no `auto` left, and its linear runs. Bars change nothing in those."""
    sized = study
    for done in range(1, _MOST_ROUNDS + 1):
        models = LinearModels(sized)
        stage = "Linear analysis" + f", round {done}" * (done > 1)
        evidence = _solve(study.name, models, folder, jobs, watch(stage))
        if not study.has_auto:
            return study, evidence
        actions = Actions(seismic_analysis(sized, evidence.solved), models, evidence.solved)
        designed = reinforce(sized, actions)
        findings = check_building(designed.building, actions)
        growing = study.entries.design.grow and done < _MOST_ROUNDS
        if not growing or (larger := grown(sized, actions, findings.checks)) is None:
            break
        sized = larger
    if failed := sum(check.kind in _MEMBERS for check in findings.failures):
        lean = reinforce(sized, actions, lean=True)
        failures = check_building(lean.building, actions).failures
        if sum(check.kind in _MEMBERS for check in failures) < failed:
            designed = lean
    before, after = (s.entries.building.sections for s in (study, sized))
    changes = {name: (sizes_of(before[name]), sizes_of(entry)) for name, entry in after.items()}
    grew = {name: sizes for name, sizes in changes.items() if sizes[0] != sizes[1]}
    evidence.designed = Designed(study.entries.design.grow, grew)
    return designed.as_designed(), evidence


def _solve(
    name: str, models: LinearModels, folder: Path, jobs: int, watcher: Watcher | None
) -> Evidence:
    tasks = {
        key: solve_task(f"{key} model", "linear", deck.data(), "fast", lateral=key != STATIC)
        for key, deck in models.decks().items()
    }
    runs = run_tasks(list(tasks.values()), folder, jobs, watcher)
    for run in runs:
        if run.failure is not None:
            raise AnalysisError(f"The {run.name} of {name} failed: {run.failure}")
    return Evidence(dict(zip(tasks, runs, strict=True)))
