"""A clause function returns its value and, inside `tracing()`, records how it got there."""

import functools
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Generic, ParamSpec, TypeVar

_P = ParamSpec("_P")
_R = TypeVar("_R")

TBDY = "TBDY-2018"
DBYBHY = "DBYBHY-2007"
TS500 = "TS 500"


@dataclass(frozen=True)
class Clause:
    code: str
    number: str
    formula: str
    recalled: str | None = None  # the part, if any, that could not be read in any source

    @property
    def name(self) -> str:
        return f"{self.code} {self.number}"


@dataclass(frozen=True)
class Step:
    clause: Clause
    inputs: dict[str, tuple[object, str]]  # name: (value, unit)
    result: tuple[object, str]


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)
_recalled: ContextVar[set[Clause] | None] = ContextVar("recalled", default=None)


@contextmanager
def tracing() -> Iterator[list[Step]]:
    steps: list[Step] = []
    token = _steps.set(steps)
    try:
        yield steps
    finally:
        _steps.reset(token)


@contextmanager
def noting_recalled() -> Iterator[set[Clause]]:
    """Collects the clauses used inside it that have a recalled part. Cheaper than a trace."""
    clauses: set[Clause] = set()
    token = _recalled.set(clauses)
    try:
        yield clauses
    finally:
        _recalled.reset(token)
        if (outer := _recalled.get()) is not None:
            outer |= clauses


class Formula(Generic[_P, _R]):
    """A function that knows its clause."""

    def __init__(self, source: Clause, function: Callable[_P, _R]) -> None:
        functools.update_wrapper(self, function)
        self.source = source
        self._function = function

    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        result = self._function(*args, **kwargs)
        if self.source.recalled and (clauses := _recalled.get()) is not None:
            clauses.add(self.source)
        if (steps := _steps.get()) is not None:
            given = inspect.signature(self._function).bind(*args, **kwargs).arguments
            inputs = {name: (value, self._unit(name)) for name, value in given.items()}
            steps.append(Step(self.source, inputs, (result, self._unit("return"))))
        return result

    def restated(self, code: str, number: str, recalled: str | None = None) -> "Formula[_P, _R]":
        """The same formula, as another clause gives it."""
        return Formula(Clause(code, number, self.source.formula, recalled), self._function)

    def _unit(self, name: str) -> str:
        return str(getattr(self._function.__annotations__.get(name), "__metadata__", ("",))[0])


def clause(
    code: str, number: str, formula: str, recalled: str | None = None
) -> Callable[[Callable[_P, _R]], Formula[_P, _R]]:
    return lambda function: Formula(Clause(code, number, formula, recalled), function)


def constant(
    code: str, number: str, formula: str, value: float, recalled: str | None = None
) -> Formula[[], float]:
    return Formula(Clause(code, number, formula, recalled), lambda: value)
