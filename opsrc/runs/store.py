"""Result files: NumPy archives with no pickles in them."""

import io
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from opsrc.files import write_atomically


def result_path(folder: Path, key: str) -> Path:
    """Written last, and only by a task that finished: that is what success means."""
    return folder / f"{key}.npz"


def partial_path(folder: Path, key: str) -> Path:
    return folder / f"{key}.partial.npz"


def log_path(folder: Path, key: str) -> Path:
    return folder / f"{key}.log"


def save(path: Path, outcome: dict[str, Any]) -> None:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **outcome)
    write_atomically(path, buffer.getvalue())


def load(path: Path) -> dict[str, Any] | None:
    """None if the file is missing or damaged."""
    try:
        with np.load(io.BytesIO(path.read_bytes()), allow_pickle=False) as archive:
            arrays = {name: archive[name] for name in archive.files}
    except (OSError, ValueError, EOFError, zipfile.BadZipFile, zlib.error):
        return None
    return {name: array.item() if array.ndim == 0 else array for name, array in arrays.items()}
