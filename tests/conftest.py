from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """Reference records and studies beside the checkout, which may not be redistributed."""
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "records").is_dir():
        pytest.skip("the reference records and studies are not beside this checkout")
    return folder
