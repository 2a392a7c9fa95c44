"""How the time of a whole design grows with the number of members.

python benchmarks/design_scaling.py [STUDY...]

Each study that is named is designed too, with all its reinforcement made `auto`.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

import opsrc

AUTO = {
    "column": {"bars": "auto", "ties": "auto", "legs": "auto"},
    "beam": {"top": "auto", "bottom": "auto", "ties": "auto", "legs": "auto"},
    "wall": {"boundary": "auto", "web": "auto"},
}
SIZES = ((5, 5), (8, 5), (8, 10), (12, 10))  # bays each way, and storeys


def wall_frame(bays, storeys):
    """Unequal bays, so that few members are alike."""
    last = chr(ord("A") + bays)
    walls = [(f"{row}{i + 1}", "X") for row in ("A", last) for i in range(1, bays, 3)]
    walls += [(f"{chr(ord('A') + i)}{n}", "Y") for n in (1, bays + 1) for i in range(1, bays, 3)]
    widths = [4.5 + 0.1 * (i * 7 % 11) for i in range(bays)]
    return {
        "site": {"soil": "ZC", "DD-2": {"Ss": 0.9, "S1": 0.22}, "DD-3": {"Ss": 0.34, "S1": 0.09}},
        "building": {
            "use": "housing",
            "system": "A15",
            "grid": {"x": widths, "y": widths[::-1]},
            "storeys": [3] * storeys,
            "materials": {"concrete": "C35", "steel": "B420C"},
            "sections": {
                "C": {"type": "column", "b": 0.65, "h": 0.65, "cover": 0.025},
                "B": {"type": "beam", "b": 0.3, "h": 0.6, "cover": 0.025},
                "W": {"type": "wall", "length": 3.5, "thickness": 0.3, "cover": 0.025},
            },
            "columns": [{"section": "C"}],
            "beams": [{"section": "B"}],
            "walls": [{"section": "W", "centre": at, "along": along} for at, along in walls],
            "loads": {"slab_thickness": 0.15, "dead": 2, "live": 2},
        },
    }


def timed(name, study, folder):
    """The whole command: start-up, analysis, design, checks, tables, figures and page."""
    for section in study["building"]["sections"].values():
        section |= AUTO[section["type"]]
    path = folder / f"{name}.yaml"
    path.write_text(yaml.safe_dump(study | {"name": name, "analyses": {"linear": {}}}), "utf-8")
    start = time.perf_counter()
    command = [sys.executable, "-m", "opsrc", "run", path, "--out", folder / name]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start, len(opsrc.load(path).building.members)


def main(paths):
    studies = {f"{b}x{b}x{n}": wall_frame(b, n) for b, n in SIZES}
    studies |= {Path(path).stem: yaml.safe_load(Path(path).read_text("utf-8")) for path in paths}
    print(f"{'building':12}{'members':>8}{'seconds':>9}{'members ratio':>15}{'time ratio':>12}")
    with tempfile.TemporaryDirectory() as scratch:
        first = None
        for name, study in studies.items():
            seconds, members = found = timed(name, study, Path(scratch))
            first = first or found
            ratios = f"{members / first[1]:15.1f}{seconds / first[0]:12.1f}"
            print(f"{name:12}{members:8}{seconds:9.1f}{ratios}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
