"""Cross-sections with their bars and ties, each sheet to one scale."""

from collections import Counter
from collections.abc import Iterator
from math import ceil

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from opsrc.building.building import Building
from opsrc.building.members import Beam
from opsrc.config.notation import bars_text, ties_text
from opsrc.report.figures.canvas import BLUE, INK, RED, WIDTH
from opsrc.sections.layout import held_bars
from opsrc.sections.section import Axis, Bar, Bending, Section, across

_MOST = {"column": 36, "wall": 24, "beam": 18}  # the commonest; the schedule has them all
_ACROSS = {"column": 6, "wall": 2, "beam": 6}
_Point = tuple[float, float]


def sheets(building: Building) -> Iterator[tuple[str, Figure]]:
    """A beam is cut at its more heavily reinforced end."""
    counts = Counter(
        max(m.ends, key=lambda end: end.steel_area) if isinstance(m, Beam) else m.section
        for m in building.members
    )
    for kind, most in _MOST.items():
        commonest = [section for section, _ in counts.most_common() if section.kind == kind][:most]
        if commonest:
            yield (
                f"sections-{kind}s",
                _sheet([section for section in counts if section in commonest]),
            )


def _sheet(sections: list[Section]) -> Figure:
    """On one set of axes, which is many times quicker than a set for each."""
    across_sheet = _ACROSS[sections[0].kind]
    extents = [_on_paper(section, section.depth("y"), section.depth("z")) for section in sections]
    width = 1.25 * max(max(w for w, _ in extents), 0.7 * max(h for _, h in extents))
    per_inch = width * across_sheet / WIDTH
    height = max(h for _, h in extents) + 0.75 * per_inch
    rows = ceil(len(sections) / across_sheet)
    figure = Figure(figsize=(WIDTH, rows * height / per_inch))
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, width * across_sheet), ylim=(-rows * height, 0))
    ax.set_axis_off()
    for i, (section, (_, own_height)) in enumerate(zip(sections, extents, strict=True)):
        row, column = divmod(i, across_sheet)
        x, foot = (column + 0.5) * width, -(row + 1) * height + 0.65 * per_inch
        _draw(ax, section, (x, foot + own_height / 2))
        ax.text(x, foot - 0.06 * per_inch, _caption(section), ha="center", va="top", fontsize=7.5)
    return figure


def _on_paper(section: Section, y: float, z: float) -> _Point:
    return (z, y) if section.kind == "beam" else (y, z)


def _draw(ax: Axes, section: Section, centre: _Point) -> None:
    def at(y: float, z: float) -> _Point:
        right, up = _on_paper(section, y, z)
        return centre[0] + right, centre[1] + up

    outline, sides = section.outline, _on_paper(section, section.depth("y"), section.depth("z"))
    ax.add_patch(
        Rectangle(at(outline.y0, outline.z0), *sides, facecolor="#e9edf0", edgecolor=INK, lw=0.8)
    )
    lines = []
    for core in section.cores:
        y0, y1, z0, z1 = core
        lines.append([at(y0, z0), at(y1, z0), at(y1, z1), at(y0, z1), at(y0, z0)])
        inside = [bar for bar in section.bars if y0 < bar.y < y1]
        confinement = section.confinement
        lines += [
            [at(y0, z), at(y1, z)] for z in _cross_ties(inside, "y", confinement.legs_along_y)
        ]
        lines += [
            [at(y, z0), at(y, z1)] for y in _cross_ties(inside, "z", confinement.legs_along_z)
        ]
    if section.kind == "wall":
        y, z = section.cores[-1].y0, section.cores[-1].z1
        lines += [[at(-y, side * z), at(y, side * z)] for side in (1, -1)]
    ax.add_collection(LineCollection(lines, colors=BLUE, linewidths=0.8), autolim=False)
    bars = [Circle(at(bar.y, bar.z), bar.diameter / 2) for bar in section.bars]
    ax.add_collection(
        PatchCollection(bars, facecolor=RED, edgecolor=RED, lw=0.4, zorder=3), autolim=False
    )


def _cross_ties(bars: list[Bar], along: Axis, legs: int) -> list[float]:
    """Where they lie: beside the bars that they hold on one face."""
    outermost, sideways = max(bar.along(along) for bar in bars), across(along)
    face = [bar for bar in bars if bar.along(along) > outermost - 1e-9]
    held = held_bars(sorted(face, key=lambda bar: bar.along(sideways)), legs)
    return [bar.along(sideways) + 0.7 * bar.diameter for bar in held[1:-1]]


def _caption(section: Section) -> str:
    def text(bars: list[Bar] | tuple[Bar, ...]) -> str:
        return bars_text(tuple(sorted(bar.diameter for bar in bars)))

    size = "×".join(
        f"{100 * side:g}" for side in _on_paper(section, section.depth("y"), section.depth("z"))
    )
    ties = ties_text(section.confinement.ties)
    if section.web_horizontal is not None:
        web = f"web {text(section.web_bars)}, {ties_text(section.web_horizontal)}"
        return f"{section.name}, {size}\neach zone {text(section.zone_bars)}, {ties}; {web}"
    if section.kind == "column":
        return f"{section.name}, {size}\n{text(section.bars)}, {ties}"
    top, bottom = (text(section.tension_bars(Bending("y", sign))) for sign in (-1, 1))
    return f"{section.name}, {size}\ntop {top}\nbottom {bottom}, {ties}"
