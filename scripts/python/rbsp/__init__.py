"""Evaluates decisions and solves instances of the robust bilevel selection problem with rbsp."""

from ._launcher import Error, Infeasible
from ._problem import Answer, Decision, Number, Problem, generate, library, load
from ._study import Run, study

__all__ = [
    "Answer",
    "Decision",
    "Error",
    "Infeasible",
    "Number",
    "Problem",
    "Run",
    "generate",
    "library",
    "load",
    "study",
]
