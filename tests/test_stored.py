"""A result folder of each format opens in this version, and gives what it gave."""

import json
import shutil
from pathlib import Path

import pytest

import opsrc

STORED = Path(__file__).parent / "stored"


def keys(document, path=""):
    if not isinstance(document, dict):
        return {path}
    return {key for name, part in document.items() for key in keys(part, f"{path}.{name}")}


@pytest.mark.parametrize("name", ["format-1"])
def test_stored_folder_opens_whole(tmp_path, name):
    folder = shutil.copytree(STORED / name, tmp_path / name)
    then = json.loads((folder / "summary.json").read_text("utf-8"))
    now = opsrc.rebuild_report(folder).summary
    assert keys(then) <= keys(now) and set(then["files"]) <= set(now["files"])
    assert now["modal"]["periods_s"] == pytest.approx(then["modal"]["periods_s"])
    assert now["history"]["mean_roof_m"] == pytest.approx(then["history"]["mean_roof_m"])
    assert now["pushover"]["+X"]["base_shear_kN"] == then["pushover"]["+X"]["base_shear_kN"]
    assert now["design"]["grown"] == then["design"]["grown"]
    assert now["verdict"]["level"] == then["verdict"]["level"]
