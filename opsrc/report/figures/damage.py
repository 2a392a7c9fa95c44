"""Damage regions on plans and elevations."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from opsrc.assess.damage import Damage, Region
from opsrc.building.building import Building
from opsrc.building.grid import DIRECTIONS, Direction, other
from opsrc.building.members import Beam, Column, Member, Wall
from opsrc.report import wording
from opsrc.report.figures import plan
from opsrc.report.figures.canvas import AMBER, BLACK, BLUE, GREEN, INK, RED, drawings

_PANELS_A_SHEET = 6
_COLOURS = {
    Region.LIMITED: GREEN,
    Region.SIGNIFICANT: AMBER,
    Region.ADVANCED: RED,
    Region.COLLAPSE: BLACK,
    Region.BRITTLE: "#9b3fb5",
    Region.UNCHECKED: BLUE,
}
_T = TypeVar("_T")


def sheets(building: Building, damage: Damage) -> Iterator[tuple[str, Figure]]:
    regions = {found.member.name: found.region for found in damage.members}
    grid = building.grid

    def colour(member: Member) -> str:
        return _COLOURS[regions[member.name]]

    def finished(figure: Figure) -> Figure:
        usual = (Region.LIMITED, Region.SIGNIFICANT, Region.ADVANCED, Region.COLLAPSE)
        handles = [
            Patch(color=shade, label=f"{wording.REGIONS[r]} ({wording.REGION_RANGES[r]})")
            for r, shade in _COLOURS.items()
            if r in usual or r in regions.values()
        ]
        figure.legend(handles=handles, loc="outside lower center", ncols=4)
        return figure

    for number, storeys in _pages(building.storeys):
        figure, axes = drawings(len(storeys), plan.aspect(grid))
        for ax, storey in zip(axes, storeys, strict=True):
            plan.draw(ax, building, storey, colour)
            ax.set_title(f"Storey {storey}")
        yield f"damage-plans-{number}", finished(figure)
    for direction in DIRECTIONS:
        sideways = other(direction)
        frames = list(zip(plan.axis_names(grid, sideways), grid.axes(sideways), strict=True))
        aspect = (building.height + plan.MARGIN) / (grid.length(direction) + 2 * plan.MARGIN)
        for number, shown in _pages(frames):
            figure, axes = drawings(len(shown), aspect)
            for ax, (name, offset) in zip(axes, shown, strict=True):
                _elevation(ax, building, direction, offset, colour)
                ax.set_title(f"Axis {name}")
            yield f"damage-elevations-{direction}-{number}", finished(figure)


def _pages(items: Sequence[_T]) -> Iterator[tuple[int, Sequence[_T]]]:
    starts = range(0, len(items), _PANELS_A_SHEET)
    return enumerate((items[start : start + _PANELS_A_SHEET] for start in starts), 1)


def _elevation(
    ax: Axes,
    building: Building,
    direction: Direction,
    offset: float,
    colour: Callable[[Member], str],
) -> None:
    def cut(member: Member) -> bool:
        if isinstance(member, Beam):
            return member.direction == direction and member.start.along(other(direction)) == offset
        return member.covers(member.position.moved_to(other(direction), offset))

    members = list(filter(cut, building.members))
    shapes = [_side_view(building, member, direction) for member in members]
    faces = [colour(member) for member in members]
    ax.add_collection(PatchCollection(shapes, facecolor=faces, edgecolor="white", linewidth=0.5))
    ax.axhline(0, color=INK, linewidth=1)
    ax.set_xticks(building.grid.axes(direction), plan.axis_names(building.grid, direction))
    middles = [
        top - h / 2 for top, h in zip(building.elevations[1:], building.heights, strict=True)
    ]
    ax.set_yticks(middles, [f"s{storey}" for storey in building.storeys])
    ax.grid(False)
    ax.margins(0.03)


def _side_view(building: Building, member: Member, direction: Direction) -> Rectangle:
    bottom, top = building.elevations[member.storey - 1 : member.storey + 1]
    if isinstance(member, Beam):
        depth, start = member.section.depth("y"), member.start.along(direction)
        clear = member.length - sum(member.joint_zones)
        return Rectangle((start + member.joint_zones[0], top - depth), clear, depth)
    upright: Column | Wall = member
    width = 2 * upright.half_width(direction) or upright.length
    return Rectangle((upright.position.along(direction) - width / 2, bottom), width, top - bottom)
