"""Single clauses as worked sheets, traced from the functions that the analyses call."""

from collections.abc import Mapping
from typing import Any

from opsrc.codes.trace import DBYBHY, TBDY, Step, tracing
from opsrc.config.fields import nearest, word_among
from opsrc.errors import InputError
from opsrc.sheets.catalogue import CALCULATIONS, Calculation


def calc(name: str | None = None, /, **inputs: object) -> dict[str, Any]:
    """Work one calculation, as in `calc("spectrum", Ss=1, S1=0.3, soil="ZC")`; or list them all."""
    return _listed() if name is None else _worked(name, inputs)


def _listed() -> dict[str, Any]:
    return {
        "calculations": [
            {
                "name": name,
                "code": code,
                "inputs": [*c.required],
                "optional": [*c.optional],
                "gives": c.gives,
            }
            for name, by_code in CALCULATIONS.items()
            for code, c in by_code.items()
        ]
    }


def _worked(name: str, given: Mapping[str, object]) -> dict[str, Any]:
    if name not in CALCULATIONS:
        raise InputError(f"There is no calculation '{name}'. {nearest(name, CALCULATIONS)}")
    given = dict(given)
    try:
        code = word_among(given.pop("code", TBDY), (TBDY, DBYBHY))
    except ValueError as error:
        raise InputError(f"code: {error}") from None
    calculation = CALCULATIONS[name][code]
    inputs = _read(f"{name} under {code}", calculation, given)
    with tracing() as steps:
        results = calculation.function(**inputs)
    written = [_written(step) for step in steps]
    once = [step for i, step in enumerate(written) if step not in written[:i]]
    return {"name": name, "code": code, "inputs": inputs, "results": results, "steps": once}


def _read(title: str, calculation: Calculation, given: Mapping[str, object]) -> dict[str, Any]:
    known = {key.lower(): key for key in (*calculation.required, *calculation.optional)}
    inputs = {}
    for written, value in given.items():
        if (key := known.get(written.lower())) is None:
            raise InputError(
                f"{title} has no input '{written}'. It takes {', '.join(known.values())}."
            )
        if key in inputs:
            raise InputError(f"{key} is given twice. Keep one.")
        try:
            inputs[key] = calculation.input(key).read(value)
        except ValueError as error:
            raise InputError(f"{key}: {error}") from None
    if missing := [key for key in calculation.required if key not in inputs]:
        meanings = (calculation.input(key).meaning for key in missing)
        needs = "; ".join(
            f"{key}, {meaning}" for key, meaning in zip(missing, meanings, strict=True)
        )
        raise InputError(f"{title} also needs {needs}. Give each as key=value.")
    return inputs


def _written(step: Step) -> dict[str, Any]:
    return {
        "clause": step.clause.name,
        "formula": step.clause.formula,
        "inputs": {name: {"value": v, "unit": unit} for name, (v, unit) in step.inputs.items()},
        "result": {"value": step.result[0], "unit": step.result[1]},
        "recalled": step.clause.recalled,
    }
