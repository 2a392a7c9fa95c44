"""Floor plans."""

from collections.abc import Callable
from itertools import cycle, groupby

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle
from matplotlib.typing import ColorType

from opsrc.building.building import Building
from opsrc.building.grid import Direction, Grid, axis_letters
from opsrc.building.members import Beam, Column, Member
from opsrc.report.figures.canvas import INK, drawings
from opsrc.sections.section import Section

MARGIN = 1.0  # m


def layouts(building: Building) -> Figure:
    """One plan for each run of like storeys, coloured by the size of the section."""

    def layout(storey: int) -> set[tuple[str, str]]:
        return {(m.axis, _size(m.section)) for m in building.members if m.storey == storey}

    runs = [list(storeys) for _, storeys in groupby(building.storeys, key=layout)]
    strong = cycle(colormaps["tab10"](i) for i in (0, 3, 2, 4, 1, 5, 9, 6, 8))
    pale = cycle(colormaps["Pastel2"](i) for i in (7, 0, 1, 2, 3, 4, 5, 6))
    kinds = {_size(member.section): member.kind for member in building.members}
    colours = {size: next(pale if kind == "beam" else strong) for size, kind in kinds.items()}
    figure, axes = drawings(len(runs), aspect(building.grid))
    for ax, run in zip(axes, runs, strict=True):
        draw(ax, building, run[0], lambda member: colours[_size(member.section)])
        ax.set_title(f"Storeys {run[0]} to {run[-1]}" if len(run) > 1 else f"Storey {run[0]}")
    handles = [Patch(color=colour, label=size) for size, colour in colours.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=3)
    return figure


def _size(section: Section) -> str:
    sides = [f"{100 * section.depth(axis):g}" for axis in ("y", "z")]
    return f"{section.kind} {'×'.join(sides[::-1] if section.kind == 'beam' else sides)} cm"


def aspect(grid: Grid) -> float:
    return (grid.length("Y") + 2 * MARGIN) / (grid.length("X") + 2 * MARGIN)


def draw(ax: Axes, building: Building, storey: int, colour: Callable[[Member], ColorType]) -> None:
    members = [m for m in building.members if m.storey == storey]
    for shown, edge in (
        ([m for m in members if isinstance(m, Beam)], "none"),
        ([m for m in members if not isinstance(m, Beam)], INK),
    ):
        faces = [colour(member) for member in shown]
        shapes = map(_footprint, shown)
        ax.add_collection(PatchCollection(shapes, facecolor=faces, edgecolor=edge, linewidth=0.5))
    grid = building.grid
    ax.set_xticks(grid.axes("X"), axis_names(grid, "X"))
    ax.set_yticks(grid.axes("Y"), axis_names(grid, "Y"))
    ax.set_xlabel(f"X: {grid.length('X'):g} m")
    ax.set_ylabel(f"Y: {grid.length('Y'):g} m")
    ax.update_datalim([(-MARGIN / 2,) * 2, [grid.length(d) + MARGIN / 2 for d in ("X", "Y")]])
    ax.margins(0.02)


def axis_names(grid: Grid, direction: Direction) -> list[str]:
    """Of the axes that are met on going along `direction`."""
    count = len(grid.axes(direction))
    return [str(i + 1) if direction == "X" else axis_letters(i) for i in range(count)]


def _footprint(member: Member) -> Rectangle:
    if isinstance(member, Column):
        (x, y), b, h = member.position, member.section.depth("y"), member.section.depth("z")
        return Rectangle((x - b / 2, y - h / 2), b, h)
    (x, y), width = member.start, member.section.depth("z")
    if member.direction == "X":
        return Rectangle((x, y - width / 2), member.length, width)
    return Rectangle((x - width / 2, y), width, member.length)
