import pytest

from ..server import jupyter_lab
from .lab import chromium


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with jupyter_lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture(scope="session")
def default_server(tmp_path_factory):
    """JupyterLab as a lecturer has it, drawing only the cells that are in view."""
    with jupyter_lab(tmp_path_factory.mktemp("lab"), windowing=None) as running:
        yield running
