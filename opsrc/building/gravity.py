"""Carrying the floors' load to beams, joints and the members below.

Each panel sheds its load to its four sides along 45° lines.
"""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from opsrc.building.building import Building
from opsrc.building.grid import Direction, Grid, GridPoint, Position, Segment, other, snapped
from opsrc.building.members import Beam, Column, Member
from opsrc.building.spans import LineLoad, LoadedBeam, reactions
from opsrc.building.weights import Piece, dead_pieces
from opsrc.codes.tbdy2018.loads import LoadFactors


@dataclass(frozen=True)
class Gravity:
    joints: dict[int, dict[Position, float]]  # by floor: all its load, as simple spans bring it
    beams: dict[str, LoadedBeam]

    @property
    def total(self) -> float:
        return sum(sum(loads.values()) for loads in self.joints.values())

    def axial_force(self, member: Member) -> float:
        """Compression from the member's tributary area."""
        if isinstance(member, Beam):
            return 0.0
        above = [loads for floor, loads in self.joints.items() if floor >= member.storey]
        if isinstance(member, Column):
            return sum(loads.get(member.position, 0.0) for loads in above)
        return sum(load for loads in above for at, load in loads.items() if member.covers(at))


def distribute(building: Building, factors: LoadFactors) -> Gravity:
    gravity, grid = Gravity({}, {}), building.grid
    dead = dead_pieces(building) if factors.dead else defaultdict(list)
    beams = {(beam.storey, beam.segment): beam for beam in building.beams}
    for floor, area_load in enumerate(building.loads.floors, 1):
        joints = gravity.joints[floor] = defaultdict(float)
        pieces = [piece._replace(weight=factors.dead * piece.weight) for piece in dead[floor]]
        on_segments = _sort_pieces(grid, pieces, joints)
        wall_edges = defaultdict(list)
        for wall in building.walls_of(floor):
            for edge in (wall.start, wall.end):
                for direction in (wall.direction, other(wall.direction)):
                    wall_edges[_bay(grid, edge, direction)].append(edge)
        for segment in grid.segments:
            first, last = map(grid.position, (segment.start, segment.end))
            origin = first.along(segment.direction)
            load = _line_load(grid, segment, area_load.combined(factors), on_segments[segment])
            for ends in pairwise(sorted({first, last, *wall_edges[segment]})):
                low, high = (snapped(at.along(segment.direction) - origin) for at in ends)
                for at, force in zip(ends, reactions(load, (low, high)), strict=True):
                    joints[at] += force
            if beam := beams.get((floor, segment)):
                gravity.beams[beam.name] = LoadedBeam(beam, load, origin)
    return gravity


def _bay(grid: Grid, at: Position, direction: Direction) -> Segment | None:
    """The one that runs on from this point along `direction`, if the point is on an axis."""
    sideways = other(direction)
    index = bisect_right(grid.axes(direction), at.along(direction)) - 1
    if at.along(sideways) not in grid.axes(sideways) or not 0 <= index < len(grid.bays(direction)):
        return None
    line = grid.axes(sideways).index(at.along(sideways))
    return Segment(
        GridPoint(index, line) if direction == "X" else GridPoint(line, index), direction
    )


def _sort_pieces(
    grid: Grid, pieces: list[Piece], joints: dict[Position, float]
) -> dict[Segment, list[Piece]]:
    """Pieces that lie in one bay bear on it. Columns, and walls across an axis, go to `joints`."""
    on_segments: dict[Segment, list[Piece]] = defaultdict(list)
    for piece in pieces:
        bay = _bay(grid, piece.start, "X" if piece.start.y == piece.end.y else "Y")
        if bay is not None and piece.start < piece.end <= grid.position(bay.end):
            on_segments[bay].append(piece)
        else:
            joints[piece.start] += piece.weight / 2
            joints[piece.end] += piece.weight / 2
    return on_segments


def _line_load(grid: Grid, segment: Segment, pressure: float, pieces: list[Piece]) -> LineLoad:
    direction, sideways = segment.direction, other(segment.direction)
    origin, line = grid.position(segment.start).along(direction), segment.start.along(sideways)

    def inside(at: Position) -> float:
        return snapped(at.along(direction) - origin)

    return LineLoad(
        inside(grid.position(segment.end)),
        pressure,
        tuple(bay / 2 for bay in grid.bays(sideways)[max(line - 1, 0) : line + 1]),
        tuple((piece.weight, inside(piece.start), inside(piece.end)) for piece in pieces),
    )
