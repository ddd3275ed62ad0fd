"""`help()` on any public name gives its parameters, its result and an example. The examples are doctests."""

import inspect
import re
from importlib import import_module

import pytest

MODULES = ["platoon", "platoon.teaching", "platoon.views", "platoon.views.explore"]
PUBLIC = {
    f"{module}.{name}": thing
    for module in MODULES
    for name in import_module(module).__all__
    if not inspect.ismodule(thing := getattr(import_module(module), name))
}


def lacks(thing):
    """What a docstring is missing. One with no parameters needs no such section, and an error no result."""
    _, *parts = re.split(r"^(\w+)\n-{3,}$", inspect.cleandoc(thing.__doc__ or ""), flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    is_error = inspect.isclass(thing) and issubclass(thing, Exception)
    headings = re.findall(r"^(\S.*?) :", sections.get("Parameters", ""), flags=re.MULTILINE)
    named = set(re.findall(r"\w+", " ".join(headings)))
    missing = [] if is_error else [name for name in inspect.signature(thing).parameters if name not in named]
    if not is_error and not sections.get("Returns", "").strip():
        missing.append("Returns")
    if ">>> " not in sections.get("Example", ""):
        missing.append("Example")
    return missing


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_parameters_a_result_and_an_example(name):
    assert lacks(PUBLIC[name]) == []


def test_a_missing_part_is_noticed():
    def scale(length, factor):
        """Multiply by factor.

        Parameters
        ----------
        length : in km, before the factor

        Example
        -------
        None.
        """

    assert lacks(scale) == ["factor", "Returns", "Example"]
