"""What the linear analysis and the design checks add to a verdict, or make of one."""

from collections.abc import Iterator
from dataclasses import dataclass

from opsrc import notes
from opsrc.assess.evidence import Designed
from opsrc.assess.verdict import Judgement
from opsrc.config.study import Study
from opsrc.design.checks.sheet import Check
from opsrc.design.linear import Checked
from opsrc.notes import Note, Weight


@dataclass(frozen=True, eq=False)
class DesignJudgement(Judgement):
    """Table 3.4: a new building that obeys the design rules is taken to meet its target."""

    @classmethod
    def of(cls, study: Study, found: list[Note]) -> "DesignJudgement":
        shown = not any(note.weight in (Weight.FORBIDDEN, Weight.INCOMPLETE) for note in found)
        return cls(
            study.code,
            "linear",
            study.design_earthquake,
            "KH",
            "KH" if shown else None,
            None,
            found,
        )

    @property
    def complete(self) -> bool:
        return not self._has(Weight.INCOMPLETE)

    @property
    def meets(self) -> bool:
        return self.level is not None

    @property
    def falls_short(self) -> bool:
        return self.breaks_rules


def design_notes(
    study: Study, checked: Checked | None, designed: Designed | None
) -> Iterator[Note]:
    if checked is None:
        yield notes.caution("design_not_checked")
        return
    findings = checked.findings
    by_kind: dict[tuple[str, str], list[Check]] = {}
    for check in findings.failures:
        by_kind.setdefault((check.kind, check.name), []).append(check)
    if designed is not None:
        for section, (before, after) in designed.grown.items():
            yield notes.change("grown", section=section, before=before, after=after)
        if designed.grown and not study.building.loads.adds_self_weight:
            yield notes.caution("weight_not_grown")
        if by_kind:
            yield notes.forbidden("no_size_holds" if designed.could_grow else "no_design")
    for checks in by_kind.values():
        names = list(dict.fromkeys(check.member for check in checks))
        yield notes.forbidden("check_fails", check=checks[0], names=names)
    if weak := [c.member for c in findings.checks if c.waived and c.name == "strong column"]:
        yield notes.caution("weak_joints_allowed", names=list(dict.fromkeys(weak)))
    for omission in findings.essential_omissions:
        yield notes.incomplete("not_made", omission=omission)
    if not study.building.loads.adds_self_weight and study.entries.building.loads.live is None:
        yield notes.caution("no_live_load")
    yield notes.caution("some_not_made")
