import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """A browser takes seconds to load the app, so only its main paths are in `make test`."""
    for item in items:
        if item.path.parent.name == "browser" and not item.get_closest_marker("main_path"):
            item.add_marker(pytest.mark.slow)
