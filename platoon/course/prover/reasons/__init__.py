"""Why a proved step holds, in lines that a reader can redo with a pencil.

Nothing here decides a step. It searches afresh for a short argument, and may find none.
"""

from .certificates import certificate
from .premises import given
from .strategy import by_hand

__all__ = ["by_hand", "certificate", "given"]
