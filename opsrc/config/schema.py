"""A study file, as typed entries."""

import re
import unicodedata
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from opsrc.codes.dbybhy2007.spectrum import SOILS, ZONES
from opsrc.codes.tbdy2018.spectrum import VS30_RANGE
from opsrc.codes.trace import DBYBHY, TBDY
from opsrc.config.document import Document
from opsrc.config.fields import Entry, EntryError, listed, one_of
from opsrc.config.quantities import ACCELERATION, DISTANCE, LENGTH, NUMBER, RATIO, TIME, quantity
from opsrc.config.schema_building import BuildingEntry
from opsrc.errors import InputError
from opsrc.motions.record import LONGEST_STEP, unit_name

FORMAT = 1

_Spectral = Annotated[float, quantity(ACCELERATION, 0.005, 6)]


class Hazard(Entry):
    Ss: _Spectral | None = None
    S1: _Spectral | None = None
    SDS: _Spectral | None = None
    SD1: _Spectral | None = None

    @model_validator(mode="after")
    def _one_pair(self) -> Self:
        if set(self.model_dump(exclude_none=True)) not in ({"Ss", "S1"}, {"SDS", "SD1"}):
            raise ValueError("give either {Ss, S1} or {SDS, SD1}.")
        if self.Ss is not None and self.S1 is not None and self.Ss < self.S1:
            raise ValueError("S1 is above Ss, which the hazard map never gives. Are they swapped?")
        return self


def not_zf(value: object) -> object:
    if str(value).upper() == "ZF":
        raise ValueError(
            "soil ZF has no code spectrum: TBDY-2018 2.3.3.2 asks for a site response analysis."
        )
    return value


class SiteEntry(Entry):
    soil: Annotated[str, one_of(*VS30_RANGE, *SOILS), BeforeValidator(not_zf)]
    zone: Annotated[str, one_of(*map(str, ZONES))] | None = None
    dd1: Hazard | None = Field(default=None, alias="DD-1")
    dd2: Hazard | None = Field(default=None, alias="DD-2")
    dd3: Hazard | None = Field(default=None, alias="DD-3")
    dd4: Hazard | None = Field(default=None, alias="DD-4")
    fault_distance: Annotated[float, quantity(DISTANCE, 0, 500)] | None = None


class Modelling(Entry):
    columns: Annotated[str, one_of("fibre", "hinge", "elastic")] = "fibre"
    beams: Annotated[str, one_of("hinge", "fibre", "elastic")] = "hinge"
    walls: Annotated[str, one_of("mvlem", "fibre", "elastic", unavailable=("shell",))] = "mvlem"
    joints: Annotated[str, one_of("centreline", "rigid")] = "centreline"
    gravity: Annotated[str, one_of("code", "G+nQ")] = "code"
    solver: Annotated[str, one_of("fast", "plain")] = "fast"
    stiffness: Annotated[str, one_of("code", "linear")] = "code"
    rayleigh: Annotated[str, one_of("committed", "initial")] = "committed"
    elastic_walls_above: Annotated[float, quantity(LENGTH, 0, 300)] | None = None

    @property
    def rigid_joints(self) -> bool:
        return self.joints == "rigid"


class ModalEntry(Entry):
    pass


class LinearEntry(Entry):
    method: Annotated[str, one_of("elf", "spectrum")] | None = None  # None: `elf` where allowed


class Prices(Entry):
    concrete: Annotated[float, quantity(NUMBER, 0, 1e9)]  # a cubic metre
    steel: Annotated[float, quantity(NUMBER, 0, 1e9)]  # a kilogram
    currency: Annotated[str, Field(max_length=20)] = ""


class DesignEntry(Entry):
    grow: bool = False
    prices: Prices | None = None


def _signed(value: object) -> object:
    return f"+{value}" if str(value).upper() in ("X", "Y") else value


def _without_repeats(values: list[str]) -> list[str]:
    return list(dict.fromkeys(values))


class PushoverEntry(Entry):
    directions: Annotated[
        list[Annotated[str, one_of("+X", "-X", "+Y", "-Y"), BeforeValidator(_signed)]],
        Field(min_length=1),
        BeforeValidator(listed),
        AfterValidator(_without_repeats),
    ] = Field(default=["+X", "-X", "+Y", "-Y"])
    pattern: Annotated[str, one_of("mode", "triangular", "uniform", unavailable=("adaptive",))] = (
        "mode"
    )
    to_drift: Annotated[float, quantity(RATIO, 1e-5, 0.15)] | None = None


class PairEntry(Entry):
    h1: str
    h2: str
    name: str | None = None
    event: str | None = None
    scale: Annotated[float, quantity(RATIO, 1e-4, 1000)] | None = None
    units: Annotated[str, AfterValidator(unit_name)] | None = None
    dt: Annotated[float, quantity(TIME, 1e-4, LONGEST_STEP)] | None = None


class RecordSource(Entry):
    """Exactly one of these. A bare list in the file is `pairs`."""

    index: str | None = None
    set: Annotated[str, one_of("fema-p695")] | None = None
    pairs: Annotated[list[PairEntry], Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if len(self.model_dump(exclude_none=True)) != 1:
            raise ValueError("give a list of {h1, h2}, or {index: FILE.csv}, or {set: fema-p695}.")
        return self


def _record_source(value: object) -> object:
    if isinstance(value, dict) and "folder" in value:
        raise EntryError(
            "folder", "a folder is not available in this version. Use an `index` file."
        )
    return {"pairs": value} if isinstance(value, list) else value


class HistoryEntry(Entry):
    records: Annotated[RecordSource, BeforeValidator(_record_source)]
    scaling: Annotated[str, one_of("code", "given", unavailable=("match",))] = "code"
    rotate: bool = True

    def runs_for(self, pairs: int) -> int:
        return pairs * (2 if self.rotate else 1)


class Analyses(Entry):
    modal: ModalEntry | None = None
    linear: LinearEntry | None = None
    pushover: PushoverEntry | None = None
    history: HistoryEntry | None = None

    @model_validator(mode="before")
    @classmethod
    def _bare_key_asks(cls, given: Any) -> Any:
        """`modal:` with nothing after it asks for that analysis; `modal: false` does not."""
        if not isinstance(given, dict):
            return given
        switches: dict[str, object] = {"none": {}, "true": {}, "false": None}
        return {key: switches.get(str(value).lower(), value) for key, value in given.items()}

    @property
    def nonlinear(self) -> bool:
        return self.pushover is not None or self.history is not None


def _folder_name(name: str) -> str:
    name = unicodedata.normalize("NFC", name)  # macOS writes ş as two characters
    if not re.fullmatch(r"\w[\w .,+=%()-]{0,99}", name):
        raise ValueError(
            f"'{name}' cannot name a folder. Use up to 100 letters, digits, spaces and . _ - +."
        )
    return name


class StudyFile(Entry):
    format: int = FORMAT
    name: Annotated[str, AfterValidator(_folder_name)]
    code: Annotated[str, one_of(TBDY, DBYBHY)] = TBDY
    site: SiteEntry
    building: BuildingEntry
    design: DesignEntry = DesignEntry()
    model: Modelling = Modelling()
    analyses: Analyses = Analyses(modal=ModalEntry())


def validate(document: Document) -> StudyFile:
    data = {"name": document.path.stem} | document.data
    if str(data.get("format", FORMAT)) != str(FORMAT):
        message = f"this opsrc reads format {FORMAT}, not '{data['format']}'. Upgrade opsrc."
        raise document.error(("format",), message)
    if "sweep" in data:
        raise document.error(("sweep",), "sweeps are not available in this version. Remove it.")
    try:
        return StudyFile.model_validate(data)
    except ValidationError as error:
        problems = [describe(problem) for problem in error.errors()]
        lines = (f"{document.locate(_as_written(key))}: {text}" for key, text in problems)
        raise InputError("\n".join(dict.fromkeys(lines))) from None


def describe(problem: ErrorDetails) -> tuple[tuple[str | int, ...], str]:
    """The key at fault and what to do about it, in a user's words."""
    key, kind, given = problem["loc"], problem["type"], problem["input"]
    cause = problem.get("ctx", {}).get("error")
    if cause is not None:
        return (*key, cause.key) if isinstance(cause, EntryError) else key, str(cause)
    if "legs" in key[-2:]:
        return key, "give whole numbers from 2 to 30: one for a beam, else two such as [3, 3]."
    if kind == "missing":
        designed = key[-1] in ("bars", "ties", "top", "bottom", "horizontal", "boundary", "web")
        return key, f"`{key[-1]}` is missing. Add it{', or give it as `auto`' * designed}."
    found = "nothing" if given is None else f"'{given}'"
    expected = {
        "list_type": "a list such as [3, 3]",
        "dict_type": "entries of the form `name: {...}`",
        "string_type": "a single word or name",
        "bool_parsing": "true or false",
        "bool_type": "true or false",
        "too_short": "at least one item",
    }
    if kind in expected:
        return key, f"expected {expected[kind]}, but found {found}."
    return key, f"{problem['msg']}."


def _as_written(key: tuple[str | int, ...]) -> tuple[str | int, ...]:
    return (*key[:3], *key[4:]) if key[2:4] == ("records", "pairs") else key
