"""Numbers with optional units, held to a plausible range."""

import re
from dataclasses import dataclass

from pydantic import BeforeValidator

_QUANTITY = re.compile(r"([+-]?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)", re.IGNORECASE)

# The first unit of each is that of a bare number.
LENGTH = {"m": 1.0, "cm": 1e-2, "mm": 1e-3}
DISTANCE = {"km": 1.0, "m": 1e-3}
FORCE = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "tf": 9.81, "t": 9.81}
STRESS = {"MPa": 1.0, "N/mm2": 1.0, "kPa": 1e-3, "kN/m2": 1e-3, "kgf/cm2": 0.0981}
PRESSURE = {"kN/m2": 1.0, "kPa": 1.0, "N/m2": 1e-3, "kgf/m2": 9.81e-3, "tf/m2": 9.81}
LINE_LOAD = {"kN/m": 1.0, "N/m": 1e-3, "kgf/m": 9.81e-3, "tf/m": 9.81}
TIME = {"s": 1.0, "ms": 1e-3}
ACCELERATION = {"g": 1.0, "m/s2": 1 / 9.81, "cm/s2": 1 / 981}
NUMBER = {"": 1.0}
RATIO = {"": 1.0, "%": 1e-2}


@dataclass(frozen=True, eq=False)
class Quantity:
    units: dict[str, float]
    least: float
    most: float

    def __call__(self, value: object) -> float:
        base = next(iter(self.units))
        match = _QUANTITY.fullmatch(str(value).strip())
        if match is None:
            example = f" in {base}, or with its unit" if base else ""
            found = "nothing" if value is None else f"'{value}'"
            raise ValueError(f"expected a number{example}, but found {found}.")
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", match[1]):
            raise ValueError(f"in '{value}' the comma may mark decimals or thousands. Use a point.")
        number = float(match[1].replace(",", "."))
        unit = match[2].replace("²", "2").replace("^", "").replace(" ", "").lower() or base.lower()
        factors = {name.lower(): factor for name, factor in self.units.items()}
        if unit not in factors:
            allowed = ", ".join(filter(None, self.units)) or "a bare number"
            raise ValueError(f"'{match[2]}' is not a unit for this value. Use {allowed}.")
        # Rounded so that 40 cm and 0.4 m are the same number.
        result = float(f"{number * factors[unit]:.12g}")
        if not self.least <= result <= self.most:
            raise ValueError(self._implausible(number, match[2], base))
        return result

    def _implausible(self, number: float, unit: str, base: str) -> str:
        given = f"{number:g} {unit or base}".strip()
        expected = f"{self.least:g} to {self.most:g} {base}".strip()
        likely = [u for u, f in self.units.items() if self.least <= number * f <= self.most]
        hint = f" Did you mean {number:g} {likely[0]}?" if likely and number else ""
        return f"{given} is not plausible; expected {expected}.{hint}"


def quantity(units: dict[str, float], least: float, most: float) -> BeforeValidator:
    return BeforeValidator(Quantity(units, least, most))
