"""The `opsrc` command. Results go to standard output, and messages to standard error."""

import io
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

import opsrc
from opsrc.cli import text
from opsrc.errors import AnalysisError, InputError
from opsrc.files import write_atomically

_FAILED, _BAD_INPUT = 1, 2

_app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
_records = typer.Typer(no_args_is_help=True, help="Look at ground-motion records.")
_app.add_typer(_records, name="records")

_Study = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.")]
_Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
_Folder = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The result folder; results/NAME if left out.")
]
_Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help="Change an entry, as in site.soil=ZD."),
]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe has no Φ
    try:
        _app(prog_name="opsrc")
    except (InputError, AnalysisError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(_BAD_INPUT if isinstance(error, InputError) else _FAILED)
    except OSError as error:
        where = error.filename2 or error.filename or "a file"
        remedy = "Close it if it is open elsewhere, or use another folder."
        print(f"Error: {where} cannot be written ({error.strerror}). {remedy}", file=sys.stderr)
        sys.exit(_BAD_INPUT)


def _version(asked: bool) -> None:
    if asked:
        print(f"opsrc {opsrc.__version__}")
        raise typer.Exit


@_app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Design and assess a reinforced-concrete building under TBDY-2018."""


@_app.command()
def init(
    template: Annotated[str, typer.Argument(help="wall-frame, frame or design.")] = "wall-frame",
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where to write.")] = Path("study.yaml"),
    as_json: _Json = False,
) -> None:
    """Write a commented study file that runs as it is."""
    path = opsrc.init(template, out)
    _show({"study": str(path)}, as_json, lambda _: f"Wrote {path}. Next: opsrc run {path}")


@_app.command()
def check(
    study: _Study, out: _Folder = None, changes: _Changes = None, as_json: _Json = False
) -> None:
    """Validate and summarise a study, and draw its plan. No analysis is made."""
    _show(opsrc.check(_load(study, changes), out), as_json, text.checked)


@_app.command()
def run(
    study: _Study,
    out: _Folder = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Analyses at a time; one a core if left out.")
    ] = None,
    changes: _Changes = None,
    as_json: _Json = False,
) -> None:
    """Make every analysis that the study asks for. A second run reuses what is finished."""
    _finish(opsrc.run(_load(study, changes), out, jobs=jobs, progress=True), as_json)


@_app.command()
def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A result folder.")],
    as_json: _Json = False,
) -> None:
    """Rebuild the tables and the report from stored results."""
    _finish(opsrc.rebuild_report(folder), as_json)


@_app.command()
def export(
    study: _Study,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where to write; printed if left out.")
    ] = None,
    changes: _Changes = None,
    as_json: _Json = False,
) -> None:
    """Give the model as a stand-alone OpenSeesPy script."""
    if out is not None and out.exists():
        raise InputError(f"{out}: it exists already. Move it, or give another name with --out.")
    script = opsrc.export(_load(study, changes))
    if out is not None:
        write_atomically(out, script)
    found = {"script": script, "file": out and str(out)}
    _show(found, as_json, lambda _: script.rstrip() if out is None else f"Wrote {out}.")


@_app.command()
def calc(
    name: Annotated[str | None, typer.Argument(help="Left out, all are listed.")] = None,
    inputs: Annotated[list[str] | None, typer.Argument(metavar="[KEY=VALUE]...")] = None,
    as_json: _Json = False,
) -> None:
    """Work one calculation of the code, step by step."""
    given: dict[str, str] = {}
    for item in inputs or []:
        key, equals, value = item.partition("=")
        if not equals or key in given:
            raise InputError(f"{item}: give each input once, as KEY=VALUE with no spaces.")
        given[key] = value
    _show(opsrc.calc(name, **given), as_json, text.calculations if name is None else text.sheet)


@_records.command()
def info(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Record files.")],
    dt: Annotated[
        float | None, typer.Option(metavar="S", help="The time step, if the file has none.")
    ] = None,
    units: Annotated[
        str | None, typer.Option(metavar="U", help="g, m/s2, cm/s2, gal or mm/s2, for plain text.")
    ] = None,
    periods: Annotated[
        str, typer.Option(metavar="0.2,1", help="Periods in s for the 5 % spectrum.")
    ] = "",
    as_json: _Json = False,
) -> None:
    """Give each component's length, time step, peak and spectrum."""
    try:
        values = [float(word) for word in periods.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"--periods {periods}: give numbers in s, such as 0.2,1.") from None
    _show(opsrc.records_info(files, dt=dt, units=units, periods=values), as_json, text.records)


def _load(path: Path, changes: list[str] | None) -> "opsrc.Study":
    overrides = {}
    for change in changes or []:
        key, equals, value = change.partition("=")
        if not equals:
            raise InputError(f"--set {change}: write PATH=VALUE, as in --set site.soil=ZD.")
        overrides[key.strip()] = value
    return opsrc.load(path, overrides)


def _show(document: Any, as_json: bool, in_words: Callable[[Any], str]) -> None:
    print(json.dumps(document, indent=1) if as_json else in_words(document))


def _finish(results: "opsrc.Results", as_json: bool) -> None:
    _show(results.summary, as_json, text.summary)
    print(f"Report: {results.report}", file=sys.stderr)
    if results.failed:
        print("Error: not every analysis finished.", *results.failures, sep="\n", file=sys.stderr)
        raise typer.Exit(_FAILED)
