"""Lines of numbers in record files."""

import math
import re
from pathlib import Path

from opsrc.errors import InputError

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?")
# Fixed-width writers let a minus sign touch the number before it.
_TOUCHING_MINUS = re.compile(r"(?<=\d)-(?=[\d.])")


def split_numbers(line: str) -> list[str]:
    return _TOUCHING_MINUS.sub(" -", line).split()


def is_number(token: str) -> bool:
    return _NUMBER.fullmatch(token) is not None


def parse_numbers(tokens: list[str], path: Path, line_number: int) -> list[float]:
    values = []
    for token in tokens:
        value = float(token.lower().replace("d", "e")) if is_number(token) else math.nan
        if not math.isfinite(value):
            raise InputError(
                f"{path}, line {line_number}: '{token[:30]}' is not a number. "
                "The file is damaged: mend that line or download it again."
            )
        values.append(value)
    return values
