"""Checking one step of a proof: for all values, or for every case up to a bound.

A step is proved by weighing its hypotheses. Suppose that it fails, and write that and each hypothesis as a
quantity that is not negative. If a weighted sum of these and their products is both positive and 0, the step
cannot fail. All arithmetic is in fractions, and all limits are on work, so every machine says the same.

A step passes through `reading`, then `decision`, which uses `translation`, `case_splitting`,
`positivstellensatz` and `farkas` to prove it and `evaluation` to refute it. `layout` shows it with one of
the `reasons`, or `refusals` says what is wrong.
"""

from .decision import Decision, decide
from .reading import ProofError
from .steps import Proof, at_most, for_all, identity, less_than, prove, refused, silenced
from .sympy_corrections import correct_sympy

correct_sympy()

Verdict = Decision  # its name in the releases

__all__ = [
    "Decision",
    "Proof",
    "ProofError",
    "Verdict",
    "at_most",
    "decide",
    "for_all",
    "identity",
    "less_than",
    "prove",
    "refused",
    "silenced",
]
