"""Varied small buildings with everything `auto`."""

import random

COLUMN = {"type": "column", "cover": 0.025, "bars": "auto", "ties": "auto"}
BEAM = {"type": "beam", "cover": 0.025, "top": "auto", "bottom": "auto", "ties": "auto"}
WALL = {"type": "wall", "cover": 0.025, "boundary": "auto", "web": "auto"}
LOADS = {"slab_thickness": 0.12, "dead": 2, "live": 2}
SITE = {"soil": "ZC", "DD-2": {"Ss": 1.0, "S1": 0.28}, "DD-3": {"Ss": 0.38, "S1": 0.105}}
SITE_2007 = {"code": "DBYBHY-2007", "site": {"zone": 1, "soil": "Z2"}}
EDGE_WALLS = [
    {"section": "W", "centre": point, "along": along}
    for point, along in (("A2", "X"), ("C2", "X"), ("B1", "Y"), ("B3", "Y"))
]
FRAME = {
    "site": SITE,
    "building.grid": {"x": [5, 5], "y": [4.5, 4.5]},
    "building.storeys": [3, 3, 3],
    "building.sections": {
        "C": COLUMN | {"b": 0.45, "h": 0.45},
        "B": BEAM | {"b": 0.3, "h": 0.5},
        "W": WALL | {"length": 2.0, "thickness": 0.25},
    },
    "building.loads": LOADS,
    "model": {},
    "analyses": {"linear": {}},
}
WALL_FRAME = FRAME | {"building.system": "A15", "building.walls": EDGE_WALLS}


def varied(seed):
    """Changes to the portal. Sections start small, and may grow."""
    draw = random.Random(seed)
    walls, old, strong = draw.random() < 0.5, draw.random() < 0.35, draw.random() < 0.7
    count = draw.randint(1, 5 if strong or walls else 3)
    Ss = draw.uniform(0.6, 1.6) if strong else draw.uniform(0.15, 0.25)
    site = {
        "soil": draw.choice(["ZB", "ZC", "ZD"]),
        "DD-2": {"Ss": Ss, "S1": 0.27 * Ss},
        "DD-3": {"Ss": 0.37 * Ss, "S1": 0.1 * Ss},
    }
    if old:
        site = {
            "soil": draw.choice(["Z1", "Z2", "Z3"]),
            "zone": draw.choice([1, 2]) + 2 * (not strong),
        }
    system = "A15" if walls else "A11" if strong else "A31"
    bays = [2, 2] if walls else [draw.randint(1, 3), draw.randint(1, 2)]
    sides = [draw.choice([0.3, 0.35, 0.4, 0.5, 0.6]) for _ in range(2)]
    return {
        "code": "DBYBHY-2007" if old else "TBDY-2018",
        "site": site,
        "building.system": system,
        "building.grid": {
            d: [round(draw.uniform(3.5, 6.5), 1) for _ in range(n)]
            for d, n in zip("xy", bays, strict=True)
        },
        "building.storeys": [draw.choice([3, 3.5]), *[3] * (count - 1)],
        "building.materials": {
            "concrete": draw.choice(["C25", "C30", "C40"]),
            "steel": draw.choice(["B420C", "B500C"]),
        },
        "building.sections": {
            "C": COLUMN | {"b": sides[0], "h": sides[1]},
            "B": BEAM | {"b": draw.choice([0.25, 0.3, 0.4]), "h": draw.choice([0.4, 0.5, 0.6])},
            "W": WALL
            | {"length": draw.choice([1.8, 2.4, 3.0]), "thickness": draw.choice([0.25, 0.3])},
        },
        "building.walls": EDGE_WALLS if walls else [],
        "building.loads": LOADS
        | {"live": draw.choice([2, 3.5, 5]), "lines": [{"dead": 6, "at": "perimeter"}]},
        "design": {"grow": True},
        "model": {"joints": draw.choice(["centreline", "rigid"])},
        "analyses": {"linear": {"method": draw.choice(["elf", "spectrum"])}},
    }
