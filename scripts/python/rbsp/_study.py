"""The API for a program that is called by a study or by `rbsp solve --program`."""

from __future__ import annotations

import json
import math
import os
import time
from dataclasses import dataclass
from typing import Any

from ._launcher import Error
from ._problem import Decision, Problem, encode_json


@dataclass(frozen=True)
class Run:
    """One call of this program. `parameters` is its setting, and `seed` that of the repetition."""

    problem: Problem
    parameters: dict[str, Any]
    seed: int
    _deadline: float

    def time_left(self) -> float:
        """Returns the seconds until the time limit, or infinity if there is no limit."""
        return self._deadline - time.time()

    def report(self, decision: Decision, **stats: float) -> None:
        """Prints `decision` with `stats` and the evaluation count. rbsp uses the last answer printed."""
        field = "capacity" if self.problem.data.get("problem") == "knapsack" else "leader"
        print(encode_json({field: decision, "stats": {"evaluations": self.problem.evaluations, **stats}}), flush=True)


def study() -> Run:
    """Returns the current call. Raises Error if rbsp did not start this program."""
    if "RBSP_INSTANCE" not in os.environ:
        raise Error("rbsp has not started this program; run it in a study, or with rbsp solve FILE --program COMMAND")
    return Run(
        Problem(os.environ["RBSP_INSTANCE"]),
        json.loads(os.environ["RBSP_PARAMETERS"]),
        int(os.environ["RBSP_SEED"]),
        float(os.environ.get("RBSP_DEADLINE") or math.inf),
    )
