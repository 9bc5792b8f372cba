import os

import pytest
from hypothesis import HealthCheck, settings

from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.plane import Plane

# docs/ has a conftest.py too, and pytest cannot search two modules of one name for doctests.
collect_ignore = ["conftest.py"]

# The tests run in several processes, which threads in each would only slow down.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Without bytecode, each of some hundred commands would compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def embedded_by_networkx(monkeypatch):
    """Nothing may depend on which embedding our own planarity test finds."""

    def slots(graph):
        rotation = planar_rotation(graph)
        return None if rotation is None else Plane.from_rotation(graph, rotation).half

    monkeypatch.setattr("subcubic.embedding.prepare.planar_slots", slots)


@pytest.fixture
def here(tmp_path, monkeypatch):
    """Run in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
