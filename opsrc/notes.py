"""What is stated beside a verdict. The report has the words for each key."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any


class Weight(IntEnum):
    FINDING = 0  # explains the level
    INCOMPLETE = 1  # the level cannot be given
    BREACH = 2  # the method did not obey the code
    FORBIDDEN = 3  # the building does not obey the code
    CHANGE = 4  # a rule set R, or design set a size
    CAUTION = 5


@dataclass(frozen=True)
class Note:
    weight: Weight
    key: str
    values: dict[str, Any] = field(default_factory=dict)
    is_failure: bool = False  # an analysis crashed, or did not converge where it was needed

    def aside(self) -> "Note":
        """For an analysis that the verdict does not rest on."""
        return replace(self, weight=Weight.CAUTION)


def finding(key: str, /, **values: Any) -> Note:
    return Note(Weight.FINDING, key, values)


def incomplete(key: str, /, **values: Any) -> Note:
    return Note(Weight.INCOMPLETE, key, values)


def failure(key: str, /, **values: Any) -> Note:
    return Note(Weight.INCOMPLETE, key, values, is_failure=True)


def breach(key: str, /, **values: Any) -> Note:
    return Note(Weight.BREACH, key, values)


def forbidden(key: str, /, **values: Any) -> Note:
    return Note(Weight.FORBIDDEN, key, values)


def change(key: str, /, **values: Any) -> Note:
    return Note(Weight.CHANGE, key, values)


def caution(key: str, /, **values: Any) -> Note:
    return Note(Weight.CAUTION, key, values)
