"""A clause function returns its value and, inside `tracing()`, records how it got there."""

import functools
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import ParamSpec, TypeVar

_P = ParamSpec("_P")
_R = TypeVar("_R")


@dataclass(frozen=True)
class Clause:
    code: str
    number: str
    formula: str
    recalled: str | None  # the part, if any, that could not be read in the official text


@dataclass(frozen=True)
class Step:
    clause: Clause
    inputs: dict[str, tuple[object, str]]  # name: (value, unit)
    result: tuple[object, str]


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)


@contextmanager
def tracing() -> Iterator[list[Step]]:
    steps: list[Step] = []
    token = _steps.set(steps)
    try:
        yield steps
    finally:
        _steps.reset(token)


def clause(
    code: str, number: str, formula: str, recalled: str | None = None
) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    source = Clause(code, number, formula, recalled)

    def decorate(function: Callable[_P, _R]) -> Callable[_P, _R]:
        signature = inspect.signature(function)
        units = {
            name: getattr(annotation, "__metadata__", ("",))[0]
            for name, annotation in function.__annotations__.items()
        }

        @functools.wraps(function)
        def traced(*args: _P.args, **kwargs: _P.kwargs) -> _R:
            result = function(*args, **kwargs)
            steps = _steps.get()
            if steps is not None:
                given = signature.bind(*args, **kwargs).arguments
                inputs = {name: (value, units[name]) for name, value in given.items()}
                steps.append(Step(source, inputs, (result, units["return"])))
            return result

        return traced

    return decorate


TBDY = "TBDY-2018"
TS500 = "TS 500"
