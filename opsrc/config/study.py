"""A study: its file's entries, and the building, site and records that they describe."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import yaml

from opsrc.building.building import Building
from opsrc.building.gravity import Gravity, distribute
from opsrc.building.site import Site, Spectrum
from opsrc.codes.tbdy2018 import classes, loads
from opsrc.codes.tbdy2018.records import LEAST_PAIRS
from opsrc.config.document import read_document
from opsrc.config.schema import Analyses, Modelling, StudyFile, validate
from opsrc.config.to_building import to_building, to_site
from opsrc.config.to_records import to_pairs, with_absolute_paths
from opsrc.motions.record import Pair


@dataclass(frozen=True, eq=False, repr=False)
class Study:
    """A study file that has been read and checked. Make one with `opsrc.load`."""

    path: Path
    entries: StudyFile
    site: Site
    building: Building
    pairs: tuple[Pair, ...] = ()

    def __repr__(self) -> str:
        return f"<Study {self.name} from {self.path}>"

    @property
    def name(self) -> str:
        return self.entries.name

    @property
    def model(self) -> Modelling:
        return self.entries.model

    @property
    def analyses(self) -> Analyses:
        return self.entries.analyses

    @property
    def use_class(self) -> int:
        return classes.USES[self.building.use].use_class

    @property
    def design_class(self) -> str:
        return classes.design_class(self.site.spectra["DD-2"].SDS, self.use_class)

    @property
    def height_class(self) -> int:
        return classes.height_class(self.building.height, self.design_class)

    @property
    def targets(self) -> tuple[classes.Target, ...]:
        """The first is the one that is assessed."""
        return classes.targets(self.design_class, self.height_class)

    @property
    def spectrum(self) -> Spectrum:
        """Of the target's earthquake; DD-2 where no nonlinear analysis needs another."""
        return self.site.spectra.get(self.targets[0].earthquake, self.site.spectra["DD-2"])

    @property
    def history_runs(self) -> int:
        history = self.analyses.history
        return history.runs_for(len(self.pairs) or LEAST_PAIRS) if history else 0

    @cached_property
    def gravity(self) -> Gravity:
        """What the building carries before and during the earthquake."""
        n = self.building.live_load_share
        if self.model.gravity == "code":
            factors = loads.preload_factors(n, self.spectrum.SDS)
        else:
            factors = loads.seismic_weight_factors(n)
        return distribute(self.building, factors, self.model.rigid_joints)

    def resolved_text(self) -> str:
        """A study file that spells out every default and can be read from any folder."""
        data = self.entries.model_dump(mode="json", by_alias=True, exclude_none=True)
        if history := self.analyses.history:
            source = with_absolute_paths(history.records, self.path.parent)
            records = source.model_dump(exclude_none=True)
            data["analyses"]["history"]["records"] = records.get("pairs", records)
        return yaml.safe_dump(data, allow_unicode=True, sort_keys=False, default_flow_style=None)


def read_study(path: Path, overrides: Mapping[str, object], with_records: bool = True) -> Study:
    document = read_document(path, overrides)
    entries = validate(document)
    building = to_building(entries.building, document)
    study = Study(path.resolve(), entries, to_site(entries.site), building)
    earthquake = study.targets[0].earthquake
    if entries.analyses.nonlinear and earthquake not in study.site.spectra:
        raise document.error(
            ("site",),
            f"TBDY-2018 Table 3.4 judges a building of DTS {study.design_class} and BYS "
            f"{study.height_class} under {earthquake}. Add `{earthquake}: {{Ss: ..., S1: ...}}`.",
        )
    history = entries.analyses.history
    if history is None or not with_records:
        return study
    if history.records.set is not None and history.scaling == "given":
        message = "a built-in set has no factors of its own. Use `scaling: code`."
        raise document.error(("analyses", "history", "scaling"), message)
    return replace(study, pairs=to_pairs(history.records, document))
