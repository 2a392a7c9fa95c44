"""Joints, rigid floors with their mass, and the leaning columns that give P-Delta."""

from collections.abc import Sequence

import numpy as np

from opsrc.building.building import Building
from opsrc.building.gravity import Gravity
from opsrc.building.grid import DIRECTIONS, Direction, Position, other
from opsrc.building.weights import floor_masses
from opsrc.engine import elastic
from opsrc.engine.deck import Deck, Signal
from opsrc.engine.labels import Label, Quantity, storey_name

_FIXED = (1, 1, 1, 1, 1, 1)
_OUT_OF_PLANE = (0, 0, 1, 1, 1, 0)
_UPRIGHT = (0, 0, 0, 1, 1, 0)


class Floors:
    """Floor 0 is the base."""

    def __init__(self, deck: Deck, building: Building) -> None:
        self._deck = deck
        self._building = building
        self._masses = floor_masses(building)
        self._joints: dict[tuple[int, Position], int] = {}
        self._tied: dict[int, list[int]] = {floor: [] for floor in building.storeys}

    def joint_at(self, floor: int, position: Position) -> int:
        if (floor, position) not in self._joints:
            self._joints[floor, position] = self._node(floor, position, self._deck.supports)
        return self._joints[floor, position]

    def lean(self, gravity: Gravity) -> None:
        """Two pin-ended columns a storey carry a copy of all the load above it.

        They match that load's centre and polar moment, so sway and twist get the exact storey
        P-Delta. The members themselves are first order, as MVLEM_3D has to be, so nothing is
        counted twice or left out.
        """
        deck = self._deck
        axes = deck.define("geomTransf", "PDelta", *elastic.UPRIGHT["X"])
        for storey in self._building.storeys:
            deck.comment(f"leaning columns of storey {storey}")
            above = [item for f, at in gravity.joints.items() if f >= storey for item in at.items()]
            positions, loads = map(np.array, zip(*above, strict=True))
            x, y = centre = loads @ positions / loads.sum()
            radius = np.sqrt(loads @ ((positions - centre) ** 2).sum(axis=1) / loads.sum())
            load = float(loads.sum()) / 2
            for position in (Position(x - radius, y), Position(x + radius, y)):
                bottom, top = (
                    self._node(floor, position, deck.leaning_supports)
                    for floor in (storey - 1, storey)
                )
                if storey > 1:
                    deck.add("fix", bottom, *_OUT_OF_PLANE)
                deck.add("fix", top, *_UPRIGHT)
                # A, E, G, J, Iy, Iz
                deck.element(
                    "elasticBeamColumn", bottom, top, 1e4 * load, 1.0, 1.0, 0.0, 0.0, 0.0, axes
                )
                deck.load("load", top, 0.0, 0.0, -load, 0.0, 0.0, 0.0)

    def tie(self) -> None:
        """After the last node has been made."""
        deck = self._deck
        for floor, (mass, centre, inertia) in enumerate(self._masses, 1):
            deck.comment(f"rigid floor {floor}, with its mass at its centre")
            master = deck.node(centre, self._building.elevations[floor])
            deck.add("fix", master, *_OUT_OF_PLANE)
            deck.add("mass", master, mass, mass, 0.0, 0.0, 0.0, inertia)
            deck.add("rigidDiaphragm", 3, master, *self._tied[floor])
            elevation = self._building.elevations[floor]
            deck.floors.append(
                {"node": master, "tied_node": self._tied[floor][0], "elevation": elevation}
                | {"mass": mass, "inertia": inertia}
            )

    def gauge_motion(self) -> None:
        deck, grid = self._deck, self._building.grid
        below = {d: [Signal()] * 3 for d in DIRECTIONS}
        for storey, floor in enumerate(deck.floors, 1):
            name, height = storey_name(storey), self._building.heights[storey - 1]
            centre = self._masses[storey - 1].centre
            motion = deck.read(name, "nodeDisp", floor["node"], count=6)
            for d, shift, turn in zip(DIRECTIONS, motion, (-motion[5], motion[5]), strict=False):
                arms = [edge - centre.along(other(d)) for edge in (0, grid.length(other(d)))]
                here = [shift, *(shift + turn * arm for arm in arms)]
                drift, *edges = (
                    (a - b) * (1 / height) for a, b in zip(here, below[d], strict=True)
                )
                deck.gauge(Label(name, Quantity.DISPLACEMENT, "", d), shift.either_way())
                deck.gauge(Label(name, Quantity.DRIFT, "", d), drift.either_way())
                at_edges = [signal for edge in edges for signal in edge.either_way()]
                deck.gauge(Label(name, Quantity.EDGE_DRIFT, "", d), at_edges)
                below[d] = here

    def gauge_shear(
        self, storey: int, quantity: Quantity, shears: Sequence[dict[Direction, Signal]]
    ) -> None:
        for direction in DIRECTIONS:
            total = sum((shear[direction] for shear in shears), Signal())
            self._deck.gauge(
                Label(storey_name(storey), quantity, "", direction), total.either_way()
            )

    def _node(self, floor: int, position: Position, supports: list[int]) -> int:
        # One stored elevation a floor: a node a hair off its level is silently left untied.
        node = self._deck.node(position, self._building.elevations[floor])
        if floor == 0:
            self._deck.add("fix", node, *_FIXED)
            supports.append(node)
        else:
            self._tied[floor].append(node)
        return node
