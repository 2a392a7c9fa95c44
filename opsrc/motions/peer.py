"""PEER `.AT2` files, in the NGA-West2 layout and the older ones."""

import re
from pathlib import Path

import numpy as np

from opsrc.errors import InputError
from opsrc.motions.numbers import parse_numbers, split_numbers
from opsrc.motions.record import Record, checked_record

_STEP = r"(\d*\.?\d+(?:E[+-]?\d+)?)"
_COUNT_AND_STEP = (
    re.compile(rf"NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*{_STEP}(?![,\d]\d)", re.IGNORECASE),
    re.compile(rf"^\s*(\d+)[\s,]+{_STEP}\s+NPTS", re.IGNORECASE),
)
_IN_G = re.compile(r"UNITS (OF|ARE) \(?G\b", re.IGNORECASE)
_OTHER_QUANTITY = re.compile(r"VELOCITY|DISPLACEMENT", re.IGNORECASE)
_EVENT_AND_DATE = re.compile(r"(.*?)[\s,]+(\d+/\d+/\d+|\d{4}\b)")
_HEADER_SEARCH = 10  # lines


def _count_line(lines: list[str]) -> int | None:
    found = (i for i, line in enumerate(lines[:_HEADER_SEARCH]) if "NPTS" in line.upper())
    return next(found, None)


def recognises(lines: list[str]) -> bool:
    return _count_line(lines) is not None


def read(path: Path, lines: list[str], dt: float | None, units: str | None) -> list[Record]:
    at = _count_line(lines)
    assert at is not None
    header = " ".join(lines[:at])
    if _OTHER_QUANTITY.search(header) or not _IN_G.search(header):
        quantity = lines[at - 1].strip()[:60] if at else ""
        raise InputError(
            f"{path}, line {max(at, 1)}: the header says '{quantity}', not "
            "acceleration in units of g. Use the .AT2 file of this record."
        )
    match = next(filter(None, (form.search(lines[at]) for form in _COUNT_AND_STEP)), None)
    if match is None:
        raise InputError(f"{path}, line {at + 1}: expected a line like 'NPTS= 2000, DT= .01 SEC'.")
    count, step = int(match[1]), float(match[2])
    if units not in (None, "g"):
        raise InputError(f"{path}: the header says g, but {units} was given. Leave the units out.")
    if dt is not None and not np.isclose(dt, step, rtol=1e-3):
        raise InputError(f"{path}: the header says dt = {step:g} s, not {dt:g}. Leave dt out.")
    values = _values(path, lines, at + 1, count)
    event = _event(lines[at - 2]) if at >= 2 and _IN_G.search(lines[at - 1]) else None
    return [checked_record(path, path.name, step, np.array(values), "g", event)]


def _values(path: Path, lines: list[str], start: int, count: int) -> list[float]:
    values: list[float] = []
    for number, line in enumerate(lines[start:], start + 1):
        if len(values) < count:
            values += parse_numbers(split_numbers(line), path, number)
        elif re.match(r"\s*[+-]?\.?\d", line):
            # Padding fills the last line only, so a further one means a wrong count.
            raise InputError(
                f"{path}, line {number}: the values go on past the {count} that the header "
                "announces. Mend NPTS or download the file again."
            )
    if len(values) < count:
        raise InputError(
            f"{path}: the header announces {count} values but the file holds {len(values)}. "
            "It is truncated: download it again."
        )
    return values[:count]


def _event(line: str) -> str | None:
    match = _EVENT_AND_DATE.match(line.strip())
    return (match[1] if match else line.split(",")[0]).strip() or None
