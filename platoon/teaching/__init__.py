"""Checks for the steps of a proof, checks for the reader's answers, and practice on fresh numbers."""

from platoon.course.chapters.checking import check
from platoon.course.chapters.practising import practice, problem, topics
from platoon.course.prover import ProofError, at_most, for_all, identity, less_than, prove, refused

__all__ = [
    "ProofError",
    "at_most",
    "check",
    "for_all",
    "identity",
    "less_than",
    "practice",
    "problem",
    "prove",
    "refused",
    "topics",
]
