"""Checks for the steps of a proof, and for the reader's answers to the exercises."""

from platoon.course.chapters.checking import check
from platoon.course.prover import ProofError, at_most, for_all, identity, less_than, prove, refused

__all__ = ["ProofError", "at_most", "check", "for_all", "identity", "less_than", "prove", "refused"]
