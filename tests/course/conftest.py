import pytest

from platoon.course.grading import runner


@pytest.fixture
def impatient(monkeypatch):
    """Endless loops stop at once."""
    monkeypatch.setattr(runner, "LINES", 10_000)
    monkeypatch.setattr(runner, "SECONDS", 0.3)
