"""The building's level against its target."""

from dataclasses import dataclass

from opsrc.assess.damage import LEVELS, Damage, MemberDamage
from opsrc.notes import Note, Weight

_MOST_NAMED = 10


@dataclass(frozen=True, eq=False)
class Judgement:
    code: str
    method: str  # "history", "pushover" or "linear"
    earthquake: str
    target: str
    level: str | None  # None while it cannot be known
    damage: Damage | None
    notes: list[Note]

    @property
    def complete(self) -> bool:
        return self.level is not None and not self._has(Weight.INCOMPLETE)

    @property
    def meets(self) -> bool:
        return self.complete and LEVELS.index(str(self.level)) <= LEVELS.index(self.target)

    @property
    def falls_short(self) -> bool:
        """Whether the target is known to be missed, as it can be in an incomplete assessment."""
        at_best = self.level or (self.damage.level_at_best if self.damage else LEVELS[0])
        return LEVELS.index(at_best) > LEVELS.index(self.target)

    @property
    def compliant(self) -> bool:
        return self.complete and not self._has(Weight.BREACH)

    @property
    def breaks_rules(self) -> bool:
        """The building does, whatever its level."""
        return self._has(Weight.FORBIDDEN)

    @property
    def governing(self) -> list[MemberDamage]:
        """The worst members of the worst region."""
        if self.damage is None:
            return []
        return self.damage.in_region(self.damage.ranked[0].region)[:_MOST_NAMED]

    def _has(self, weight: Weight) -> bool:
        return any(note.weight is weight for note in self.notes)
