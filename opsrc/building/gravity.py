"""Carrying the floors' load to beams, joints and the members below.

Each panel sheds its load to its four sides along 45° lines.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from opsrc.arrays import Array
from opsrc.building.building import Building
from opsrc.building.grid import Grid, Position, Segment, other
from opsrc.building.members import Beam, Member, rigid_ends
from opsrc.building.weights import Piece, dead_pieces
from opsrc.codes.tbdy2018.loads import LoadFactors

SPAN_STATIONS = (1 / 6, 2 / 6, 3 / 6, 4 / 6, 5 / 6)
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(2)


class SpanLoad(NamedTuple):
    """The load between a beam's hinges."""

    uniform: float  # kN/m that gives the same mean fixed-end moment
    reactions: tuple[float, float]  # kN, of the real load on a simple span
    moments: tuple[float, ...]  # kNm, likewise, at SPAN_STATIONS


@dataclass(frozen=True)
class Gravity:
    joints: dict[int, dict[Position, float]]  # by floor: all its load, as simple spans bring it
    spans: dict[str, SpanLoad]  # by beam

    @property
    def total(self) -> float:
        return sum(sum(loads.values()) for loads in self.joints.values())

    def axial_force(self, member: Member) -> float:
        """Compression from the member's tributary area."""
        if isinstance(member, Beam):
            return 0.0
        return sum(
            load
            for floor, loads in self.joints.items()
            if floor >= member.storey
            for position, load in loads.items()
            if member.covers(position)
        )


def distribute(building: Building, factors: LoadFactors, rigid_joints: bool) -> Gravity:
    gravity = Gravity({}, {})
    dead = dead_pieces(building)
    beams = {(beam.storey, beam.segment): beam for beam in building.beams}
    for floor, area_load in enumerate(building.loads.floors, 1):
        joints = gravity.joints[floor] = defaultdict(float)
        pieces = [piece._replace(weight=factors.dead * piece.weight) for piece in dead[floor]]
        on_segments = _sort_pieces(building, pieces, joints)
        walls = building.walls_of(floor)
        for segment in building.grid.segments:
            load = _LineLoad(
                building.grid, segment, area_load.combined(factors), on_segments[segment]
            )
            first, last = map(building.grid.position, (segment.start, segment.end))
            edges = [e for w in walls for e in (w.start, w.end) if _between(first, e, last)]
            for start, end in pairwise(sorted({first, last, *edges})):
                reactions = load.reactions(*(at.along(segment.direction) for at in (start, end)))
                joints[start] += reactions[0]
                joints[end] += reactions[1]
            if beam := beams.get((floor, segment)):
                gravity.spans[beam.name] = load.on_span(beam, rigid_ends(beam, rigid_joints))
    return gravity


def _between(first: Position, at: Position, last: Position) -> bool:
    return first.x <= at.x <= last.x and first.y <= at.y <= last.y


def _sort_pieces(
    building: Building, pieces: list[Piece], joints: dict[Position, float]
) -> dict[Segment, list[Piece]]:
    """Pieces that lie in one bay bear on it. Columns, and walls across an axis, go to `joints`."""
    grid = building.grid
    bays = [(s, grid.position(s.start), grid.position(s.end)) for s in grid.segments]
    on_segments: dict[Segment, list[Piece]] = defaultdict(list)
    for piece in pieces:
        holders = (
            segment
            for segment, first, last in bays
            if _between(first, piece.start, last) and _between(first, piece.end, last)
        )
        holder = None if piece.start == piece.end else next(holders, None)
        if holder is None:
            joints[piece.start] += piece.weight / 2
            joints[piece.end] += piece.weight / 2
        else:
            on_segments[holder].append(piece)
    return on_segments


class _LineLoad:
    """The load along one bay of one axis."""

    def __init__(self, grid: Grid, segment: Segment, pressure: float, pieces: list[Piece]) -> None:
        direction, sideways = segment.direction, other(segment.direction)
        self._ends = [grid.position(at).along(direction) for at in (segment.start, segment.end)]
        line = segment.start.along(sideways)
        self._reaches = [bay / 2 for bay in grid.bays(sideways)[max(line - 1, 0) : line + 1]]
        self._pressure = pressure
        self._pieces = [
            (p.weight, p.start.along(direction), p.end.along(direction)) for p in pieces
        ]

    def reactions(self, start: float, end: float) -> tuple[float, float]:
        return (
            self._integral(start, end, lambda share: 1 - share),
            self._integral(start, end, lambda share: share),
        )

    def on_span(self, beam: Beam, rigid: tuple[float, float]) -> SpanLoad:
        start = beam.start.along(beam.direction) + rigid[0]
        end = beam.end.along(beam.direction) - rigid[1]
        uniform = 6 * self._integral(start, end, lambda share: share * (1 - share)) / (end - start)
        reactions = self.reactions(start, end)
        cuts = (start + share * (end - start) for share in SPAN_STATIONS)
        moments = ((reactions[0] - self.reactions(start, cut)[0]) * (cut - start) for cut in cuts)
        return SpanLoad(uniform, reactions, tuple(moments))

    def _intensity(self, at: Array) -> Array:
        to_nearer_end = np.minimum(at - self._ends[0], self._ends[1] - at)
        load = np.zeros_like(at)
        for reach in self._reaches:
            load += self._pressure * np.minimum(to_nearer_end, reach)
        for weight, low, high in self._pieces:
            load += weight / (high - low) * ((low < at) & (at < high))
        return load

    def _integral(self, start: float, end: float, influence: Callable[[Array], Array]) -> float:
        """Exact: the load is linear between its kinks."""
        first, last = self._ends
        kinks = [start, end, (first + last) / 2]
        kinks += [at for reach in self._reaches for at in (first + reach, last - reach)]
        kinks += [at for _, *ends in self._pieces for at in ends]
        edges = np.unique(np.clip(kinks, start, end))
        halves = np.diff(edges)[:, None] / 2
        at = edges[:-1, None] + halves * (1 + _GAUSS_POINTS)
        values = self._intensity(at) * influence((at - start) / (end - start))
        return float((values * halves * _GAUSS_WEIGHTS).sum())
