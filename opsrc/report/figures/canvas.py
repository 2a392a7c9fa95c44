"""What the figures share. They never touch pyplot, so a user's own plots are left alone."""

import io
from contextlib import AbstractContextManager
from math import ceil

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

WIDTH = 9.5  # inches
INK, FAINT, BLUE, RED = "#1f2933", "#b8c0c8", "#1f5fa8", "#c8321e"
GREEN, AMBER, BLACK = "#3f9a7c", "#e6a817", "#111111"

_STYLE = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e6e9ec",
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "text.parse_math": False,  # names are the user's text
}


def house_style() -> AbstractContextManager[None]:
    return style.context(["default", _STYLE])


def panels(count: int, across: int, height: float) -> tuple[Figure, list[Axes]]:
    """`height` is that of one row, in inches."""
    across = min(across, count)
    rows = ceil(count / across)
    figure = Figure(figsize=(WIDTH, height * rows + 0.4), layout="constrained")
    return figure, [figure.add_subplot(rows, across, i + 1) for i in range(count)]


def drawings(count: int, aspect: float) -> tuple[Figure, list[Axes]]:
    """Panels that are to scale, for drawings `aspect` times as high as they are wide."""
    across = min(count, 2 if aspect < 0.8 or count == 4 else 3)
    figure, axes = panels(count, across, min(WIDTH / across * aspect, 5.0) + 0.6)
    for ax in axes:
        ax.set_aspect("equal")
        ax.spines[:].set_visible(False)
        ax.tick_params(length=0)
    return figure, axes


def png(figure: Figure) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=130, bbox_inches="tight", metadata={"Software": None})
    return buffer.getvalue()
