"""Factors on dead, live and snow load."""

from typing import NamedTuple

from opsrc.codes.trace import TBDY, clause
from opsrc.codes.units import InG, Ratio


class LoadFactors(NamedTuple):
    dead: float
    live: float
    snow: float


@clause(TBDY, "Eq 4.16", "w = w_G + n·w_Q, with 30 % of the snow")
def seismic_weight_factors(n: Ratio) -> LoadFactors:
    return LoadFactors(1.0, n, 0.3)


@clause(TBDY, "Eq 5.1", "G + n·Q + 0.2·S + 0.3·E_d(Z), E_d(Z) = (2/3)·S_DS·G")
def preload_factors(n: Ratio, SDS: InG) -> LoadFactors:
    return LoadFactors(1 + 0.3 * 2 / 3 * SDS, n, 0.2)


@clause(TBDY, "Eq 4.11, 4.12", "G + Q + 0.2·S + 0.3·E_d(Z) and 0.9·G − 0.3·E_d(Z)")
def seismic_combination_factors(SDS: InG) -> tuple[LoadFactors, LoadFactors]:
    vertical = 0.3 * 2 / 3 * SDS
    return LoadFactors(1 + vertical, 1.0, 0.2), LoadFactors(0.9 - vertical, 0.0, 0.0)
