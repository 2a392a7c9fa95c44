"""From sections at grid points to members that meet properly and stand on something."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from opsrc.building.grid import DIRECTIONS, Direction, Grid, GridPoint, Position, Segment
from opsrc.building.members import Beam, Column, Wall
from opsrc.sections.section import BeamSections, Section

_SHORTEST_CLEAR_LENGTH = 0.2  # m


class PlacementError(ValueError):
    """`key` is the list of the building to change, and `wall` the wall at fault, if one is."""

    def __init__(self, key: str, message: str, wall: Wall | None = None) -> None:
        super().__init__(message)
        self.key = key
        self.wall = wall


def wall_at(
    grid: Grid, storey: int, section: Section, point: GridPoint, direction: Direction, sense: int
) -> Wall:
    """Centred on the point (`sense` 0), or running from it up (+1) or down (−1) the axis."""
    anchor, length = grid.position(point), section.depth("y")
    low = anchor.along(direction) + (sense - 1) * length / 2
    start, end = anchor.moved_to(direction, low), anchor.moved_to(direction, low + length)
    return Wall(storey, point, direction, section, start, end)


def place(
    grid: Grid,
    heights: Sequence[float],
    column_sections: Mapping[tuple[int, GridPoint], Section],
    beam_sections: Mapping[tuple[int, Segment], BeamSections],
    walls: Sequence[Wall],
) -> tuple[tuple[Column, ...], tuple[Beam, ...]]:
    """Columns where no wall stands, and beams that end at the walls' edges."""
    columns: list[Column] = []
    beams: list[Beam] = []
    for storey, height in enumerate(heights, 1):
        own_walls = [wall for wall in walls if wall.storey == storey]
        _check_walls(grid, own_walls, [wall for wall in walls if wall.storey == storey - 1])
        supports = {
            point: _support(grid, storey, height, point, column_sections, own_walls)
            for point in grid.points
        }
        columns += [support for support in supports.values() if isinstance(support, Column)]
        for segment in grid.segments:
            if (storey, segment) in beam_sections:
                ends = supports[segment.start], supports[segment.end]
                beams += _beam(grid, segment, beam_sections[storey, segment], *ends)
    depths: dict[tuple[int, Position], float] = {}
    for beam in beams:
        for at in ((beam.storey, beam.start), (beam.storey, beam.end)):
            depths[at] = max(depths.get(at, 0.0), beam.section.depth("y"))
    return tuple(_with_joint_zones(column, depths) for column in columns), tuple(beams)


def _check_walls(grid: Grid, walls: Sequence[Wall], below: Sequence[Wall]) -> None:
    for wall in walls:
        if wall.length > grid.length(wall.direction) + 1e-9:
            message = f"{wall.name} is longer than the plan along {wall.direction}. Shorten it."
            raise PlacementError("walls", message, wall)
        carried = any(under.covers(wall.start) and under.covers(wall.end) for under in below)
        if wall.storey > 1 and not carried:
            message = (
                f"{wall.name} does not stand wholly on a wall of storey {wall.storey - 1} "
                "(TBDY-2018 3.6.2.4). Continue it down to the base."
            )
            raise PlacementError("walls", message, wall)
    for first, second in combinations(walls, 2):
        if all(
            first.start.along(d) <= second.end.along(d)
            and second.start.along(d) <= first.end.along(d)
            for d in DIRECTIONS
        ):
            message = (
                f"{second.name} meets {first.name}. Walls that meet act as one section, and only "
                "single rectangular walls are supported: move them apart."
            )
            raise PlacementError("walls", message, second)


def _support(
    grid: Grid,
    storey: int,
    height: float,
    point: GridPoint,
    sections: Mapping[tuple[int, GridPoint], Section],
    walls: Sequence[Wall],
) -> Column | Wall:
    position = grid.position(point)
    for wall in walls:
        if wall.covers(position):
            return wall
    if (storey, point) not in sections:
        raise PlacementError(
            "columns",
            f"storey {storey} has neither a column nor a wall at {point.name}. Every grid point "
            f"needs one: add {{section: ..., at: {point.name}}}.",
        )
    return Column(storey, point, sections[storey, point], position, height)


def _beam(
    grid: Grid,
    segment: Segment,
    sections: BeamSections,
    first: Column | Wall,
    second: Column | Wall,
) -> list[Beam]:
    """None where a wall fills the bay."""
    if first is second:
        return []
    direction = segment.direction
    start, end = grid.position(segment.start), grid.position(segment.end)
    in_line = [s for s in (first, second) if isinstance(s, Wall) and s.direction == direction]
    for wall in in_line:
        start, end = (wall.end, end) if wall is first else (start, wall.start)
    zones = (first.half_width(direction), second.half_width(direction))
    beam = Beam(first.storey, segment, sections, start, end, zones)
    if beam.length - sum(zones) < _SHORTEST_CLEAR_LENGTH:
        raise PlacementError(
            "walls" if in_line else "grid",
            f"{first.name} and {second.name} leave less than {_SHORTEST_CLEAR_LENGTH} m for "
            f"{beam.name}. Widen the gap, or let a wall fill the whole bay.",
            in_line[0] if in_line else None,
        )
    return [beam]


def _with_joint_zones(column: Column, beam_depths: Mapping[tuple[int, Position], float]) -> Column:
    bottom, top = (
        beam_depths.get((floor, column.position), 0.0) / 2
        for floor in (column.storey - 1, column.storey)
    )
    if column.height - bottom - top < _SHORTEST_CLEAR_LENGTH:
        message = f"the beams leave {column.name} no clear height. Check the storey's height."
        raise PlacementError("storeys", message)
    return replace(column, joint_zones=(bottom, top))
