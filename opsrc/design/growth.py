"""Enlarging the sections that failed checks point to. Only those with `auto` bars grow."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from opsrc.building.grid import DIRECTIONS, Direction
from opsrc.building.members import Beam, Column, Member, Wall
from opsrc.config.fields import AUTO
from opsrc.config.schema_sections import BeamSection, ColumnSection, SectionEntry, WallSection
from opsrc.config.study import Study
from opsrc.design.actions import Actions
from opsrc.design.checks.columns import AXES, MOMENTS
from opsrc.design.checks.sheet import Check
from opsrc.design.checks.walls import WEB
from opsrc.engine.elastic import Rigidity
from opsrc.errors import InputError

_STEP, _LENGTH_STEP = 0.05, 0.25  # m
_MOST_STEPS = 3  # in one round
_LARGEST = {"b": 2.0, "h": 2.0, "thickness": 1.0, "length": 30.0}  # m
_DEEPEST_BEAM = 1 / 3  # of the lowest storey height
_WORTH_GROWING = 0.5  # of the largest strain energy of a section
# What reinforcement alone settles. Any other failed check of a member asks for a larger section.
_DETAILS = ("bar diameter", "tie diameter", "tie spacing", "least tie spacing", "leg spacing")
_OF_TIES = ("shear", "confinement", "least ties")
_LONGER_WALL = ("length over thickness", "flexure", "axial strength", "most steel", "strong wall")
Sizes = dict[str, float]


def sizes_of(entry: SectionEntry) -> Sizes:
    return {key: getattr(entry, key) for key in _LARGEST if hasattr(entry, key)}


def grown(study: Study, actions: Actions, checks: list[Check]) -> Study | None:
    """One round larger, or None where nothing fails that a size could cure."""
    members = {member.name: member for member in study.building.members}
    wanted: dict[tuple[str, str], int] = defaultdict(int)
    for check in (
        check for check in checks if check.fails or (check.waived and check.kind == "column")
    ):
        sides: list[tuple[str, str]] = []
        if check.member in members and _asks_for_size(check, study, members[check.member]):
            sides = [
                (members[check.member].section.name, _side(study, members[check.member], check))
            ]
        elif check.name in ("drift", "second order"):
            sides = list(_softest(study, actions, check))
        for side in sides:
            wanted[side] = max(wanted[side], 1 + int(min((check.ratio - 1) / 0.3, _MOST_STEPS - 1)))
    # A longer wall may meet its neighbour; the other sections then grow without it.
    for attempt in (wanted, {side: steps for side, steps in wanted.items() if side[1] != "length"}):
        with suppress(InputError):
            return _resized(study, attempt)
    return None


def _asks_for_size(check: Check, study: Study, member: Member) -> bool:
    """Given ties that are too light are the user's to change, at any size."""
    entry = study.entries.building.sections[member.section.name]
    ties = entry.boundary.ties if isinstance(entry, WallSection) else entry.ties
    if isinstance(entry, WallSection) and check.place == WEB:
        return check.name == "shear" and entry.web.horizontal == AUTO
    return check.name not in _DETAILS and (ties == AUTO or check.name not in _OF_TIES)


def _can_grow(entry: SectionEntry) -> bool:
    if isinstance(entry, BeamSection):
        return AUTO in (entry.top, entry.bottom)
    return (entry.bars if isinstance(entry, ColumnSection) else entry.boundary.bars) == AUTO


def _side(study: Study, member: Member, check: Check) -> str:
    section = member.section
    if isinstance(member, Wall):
        return "length" if check.name in _LONGER_WALL else "thickness"
    if isinstance(member, Beam):
        if check.name in ("least width", "most depth"):
            return "b"
        return "h" if check.name in ("least depth", "most width") else _beam_side(study, member)
    if check.place[-1:] in DIRECTIONS:
        return "b" if check.place.endswith("X") else "h"
    return "b" if section.depth("y") <= section.depth("z") else "h"


def _beam_side(study: Study, beam: Beam) -> str:
    """Deeper if it can be. A beam in a joist floor is as deep as the floor."""
    at_most = _DEEPEST_BEAM * min(study.building.heights)
    deeper = study.building.floor == "slab" and beam.section.depth("y") + _STEP <= at_most + 1e-9
    return "h" if deeper else "b"


def _softest(study: Study, actions: Actions, check: Check) -> Iterator[tuple[str, str]]:
    """The sections whose bending makes up most of this storey's drift."""
    direction: Direction = "X" if check.place == "X" else "Y"
    energy: dict[tuple[str, str], float] = defaultdict(float)
    for member in study.building.members:
        if check.storey not in (member.storey, member.storey + isinstance(member, Beam)):
            continue
        if not _can_grow(study.entries.building.sections[member.section.name]):
            continue
        if isinstance(member, Column):
            way, side = direction, "b" if direction == "X" else "h"
        elif member.direction == direction:
            way, side = "X", "length" if isinstance(member, Wall) else _beam_side(study, member)
        else:
            continue
        first, last = actions.of(member).seismic[actions.swaying[direction, 1]][:, MOMENTS[way]].T
        length = (
            study.building.heights[member.storey - 1] if isinstance(member, Wall) else member.length
        )
        EI = Rigidity.linear(member.section, actions.rules.cracked).flexural[AXES[way]]
        energy[member.section.name, side] += (
            np.mean(first**2 + first * last + last**2) * length / EI
        )
    return (
        side for side, value in energy.items() if value >= _WORTH_GROWING * max(energy.values())
    )


def _resized(study: Study, wanted: dict[tuple[str, str], int]) -> Study | None:
    entries = study.entries.building.sections
    sizes = {name: sizes_of(entry) for name, entry in entries.items()}
    for (name, side), steps in wanted.items():
        if _can_grow(entries[name]):
            larger = sizes[name][side] + steps * (_LENGTH_STEP if side == "length" else _STEP)
            largest = _LARGEST[side]
            if isinstance(entries[name], BeamSection) and side == "h":
                largest = _DEEPEST_BEAM * min(study.building.heights) // (_STEP - 1e-9) * _STEP
            sizes[name][side] = round(max(min(larger, largest), sizes[name][side]), 6)
    if all(sizes[name] == sizes_of(entry) for name, entry in entries.items()):
        return None
    written = {name: e.model_dump(mode="json", exclude_none=True) for name, e in entries.items()}
    return study.revised(sections={name: written[name] | sizes[name] for name in entries})
