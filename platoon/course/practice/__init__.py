"""Practice on fresh numbers: what a chapter's `practice.py` needs to write a topic."""

from .draw import Draw, redraw_unless
from .forms import Coalition, Number, Numbers
from .problem import Question, topic

__all__ = ["Coalition", "Draw", "Number", "Numbers", "Question", "redraw_unless", "topic"]
