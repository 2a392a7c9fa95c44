"""Choosing a reader by what a file holds, never by its extension."""

from pathlib import Path

from opsrc.files import read_text
from opsrc.motions import columns, peer
from opsrc.motions.record import Record, unit_name


def read_records(path: Path, dt: float | None = None, units: str | None = None) -> list[Record]:
    """Every component in the file. `dt` and `units` are for files that do not state them."""
    lines = read_text(path).split("\n")
    reader = peer.read if peer.recognises(lines) else columns.read
    return reader(path, lines, dt, None if units is None else unit_name(units))
