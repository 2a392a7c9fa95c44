"""Plain text: time and acceleration in columns, or accelerations alone."""

import re
from pathlib import Path

import numpy as np

from opsrc.arrays import Array
from opsrc.errors import InputError
from opsrc.motions.numbers import is_number, parse_numbers, split_numbers
from opsrc.motions.record import G_PER_UNIT, LONGEST_STEP, Record, checked_record

_OTHER_QUANTITY = re.compile(r"\b(period|periyot|spectr|spektr|veloc|displac)", re.IGNORECASE)
_TIME_JITTER = 0.1  # of a step; printed times are rounded


def read(path: Path, lines: list[str], dt: float | None, units: str | None) -> list[Record]:
    numbers, rows = _rows(path, lines)
    if units is None:
        raise InputError(
            f"{path}: plain text does not state its units, and they are never guessed. "
            f"Give `units` (--units) as one of {', '.join(G_PER_UNIT)}."
        )
    first = np.array([row[0] for row in rows])
    # No accelerogram rises at nearly every sample; a time column does.
    has_time = len(rows[0]) > 1 and len(rows) > 1 and np.mean(np.diff(first) > 0) > 0.9
    _check_widths(path, numbers, rows, last_may_be_short=not has_time)
    if not has_time:
        if dt is None:
            raise InputError(f"{path}: there is no time column. Give the step as `dt` (--dt).")
        if len(rows[0]) in (2, 3):
            raise InputError(
                f"{path}: {len(rows[0])} columns with no time column could be several "
                "components or one. Put each component in a file of its own, a value a line."
            )
        return [checked_record(path, path.name, dt, np.concatenate(rows), units)]
    step = _time_step(path, numbers, first)
    if dt is not None and not np.isclose(dt, step, rtol=1e-3):
        raise InputError(f"{path}: the time column has dt = {step:g} s, not {dt:g}. Leave dt out.")
    components = np.array(rows).T[1:]
    names = [f"{path.name}, column {i + 2}" for i in range(len(components))]
    return [
        checked_record(path, name if len(names) > 1 else path.name, step, values, units)
        for name, values in zip(names, components, strict=True)
    ]


def _tokens(line: str) -> list[str]:
    line = line.strip().replace('"', "").replace("−", "-")
    # A comma is a decimal mark only where something else separates the columns.
    if ";" in line or ("." not in line and re.search(r"\d\s+[+-]?\d", line)):
        return split_numbers(line.replace(",", ".").replace(";", " "))
    return split_numbers(line.replace(",", " "))


def _rows(path: Path, lines: list[str]) -> tuple[list[int], list[list[float]]]:
    """Line numbers and values. Text above the first row of numbers is a title."""
    numbers: list[int] = []
    rows: list[list[float]] = []
    title: tuple[list[str], int] = [], 0
    for number, line in enumerate(lines, 1):
        tokens = _tokens(line)
        if not tokens or line.lstrip().startswith(("#", "*")):
            continue
        if rows or all(map(is_number, tokens)):
            numbers.append(number)
            rows.append(parse_numbers(tokens, path, number))
            if len(rows) == 1 and _is_damaged_row(title[0], len(tokens)):
                parse_numbers(title[0], path, title[1])
        elif _OTHER_QUANTITY.search(line):
            raise InputError(
                f"{path}, line {number}: the title '{line.strip()[:60]}' speaks of something "
                "other than acceleration against time. Give a file of acceleration alone."
            )
        else:
            title = tokens, number
    if not rows:
        raise InputError(f"{path}: no numbers found. Give a PEER .AT2 file or columns of numbers.")
    return numbers, rows


def _is_damaged_row(tokens: list[str], width: int) -> bool:
    """Whether the line above the first row of numbers is one of them, and no title."""
    numeric = [is_number(token) or token.lower() in ("nan", "inf", "-inf") for token in tokens]
    return len(tokens) == width and any(numeric) and not tokens[0].endswith((":", "="))


def _check_widths(
    path: Path, numbers: list[int], rows: list[list[float]], last_may_be_short: bool
) -> None:
    width = len(rows[0])
    for number, row in zip(numbers, rows, strict=True):
        short_last = last_may_be_short and number == numbers[-1] and len(row) < width
        if len(row) != width and not short_last:
            raise InputError(
                f"{path}, line {number}: {len(row)} values, where line {numbers[0]} has {width}. "
                "Mend that line. Only PEER .AT2 files and plain columns can be read."
            )


def _time_step(path: Path, numbers: list[int], times: Array) -> float:
    steps = np.diff(times)
    usual = float(np.median(steps))
    uneven = np.abs(steps - usual) > _TIME_JITTER * min(usual, LONGEST_STEP)
    if uneven.any():
        at = int(np.argmax(uneven))
        raise InputError(
            f"{path}, line {numbers[at + 1]}: time goes from {times[at]:g} to {times[at + 1]:g}, "
            f"where the step is {usual:g} s. Restore the missing rows or resample evenly."
        )
    return float(f"{(times[-1] - times[0]) / len(steps):.6g}")
