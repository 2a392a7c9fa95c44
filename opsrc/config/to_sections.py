"""From a section's entries to its bars in place. Until design, a token stands in for `auto`."""

from typing import TypeVar

from opsrc.config.fields import Auto, Diameters
from opsrc.config.schema_sections import BarsAlong, BeamSection, ColumnSection, WallSection
from opsrc.sections import layout
from opsrc.sections.materials import Materials
from opsrc.sections.section import BeamSections, Section, Ties

_T = TypeVar("_T")
_TOKEN_BAR = 0.008
_TOKEN_TIES = Ties(0.008, 0.1, 0.1)
_TOKEN_ZONE = 0.3  # of the wall's length


def given(value: _T | Auto, otherwise: _T) -> _T:
    return otherwise if isinstance(value, str) else value


def column_section(name: str, entry: ColumnSection, materials: Materials) -> Section:
    steel = given(entry.bars, _token_bars(4)), given(entry.ties, _TOKEN_TIES), entry.legs or (2, 2)
    return layout.column(name, materials, entry.b, entry.h, entry.cover, *steel)


def beam_sections(name: str, entry: BeamSection, materials: Materials) -> BeamSections:
    ties = given(entry.ties, _TOKEN_TIES), entry.legs or 2
    faces = zip(bars_along(entry.top), bars_along(entry.bottom), strict=True)
    size = entry.b, entry.h, entry.cover
    return BeamSections(*(layout.beam(name, materials, *size, *bars, *ties) for bars in faces))


def wall_section(name: str, entry: WallSection, materials: Materials) -> Section:
    zone, web = entry.boundary, entry.web
    return layout.wall(
        name,
        materials,
        entry.length,
        entry.thickness,
        entry.cover,
        given(zone.length, _TOKEN_ZONE * entry.length),
        given(zone.bars, _token_bars(4)),
        given(zone.ties, _TOKEN_TIES),
        zone.legs or (2, 2),
        given(web.bars, _token_bars(2)),
        given(web.horizontal, _TOKEN_TIES),
    )


def bars_along(face: Diameters | BarsAlong | Auto) -> tuple[Diameters, Diameters, Diameters]:
    """At the start, in the span and at the end. A span that is not given has the lighter end's."""
    if not isinstance(face, BarsAlong):
        bars = given(face, _token_bars(2))
        return bars, bars, bars
    lighter = min(face.start, face.end, key=layout.steel_area)
    return face.start, face.span or lighter, face.end


def _token_bars(count: int) -> Diameters:
    return (_TOKEN_BAR,) * count
