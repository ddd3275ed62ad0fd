"""Pictures, tables and explorers. They draw what the rest of the package computes."""

from . import explore
from .road import convoys
from .tables import table

__all__ = ["convoys", "explore", "table"]
