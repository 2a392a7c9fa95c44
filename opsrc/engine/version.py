"""What, besides its own payload, the result of an analysis depends on."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path


@cache
def engine_version() -> str:
    """The OpenSeesPy release, which the Python version picks, and the solves' own source."""
    digest = hashlib.sha256()
    for source in sorted((Path(__file__).parent / "solve").glob("*.py")):
        digest.update(source.read_text(encoding="utf-8").encode())
    return f"{metadata.version('openseespy')}+{digest.hexdigest()[:12]}"
