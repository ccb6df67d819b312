"""Measures the time of an evaluation from Python. Run it with scripts/measure-evaluation."""

import random
import statistics
import time
from collections.abc import Callable

import rbsp

ROUND_COUNT = 20
STUDENT_T = 2.09  # 95%, for 19 degrees of freedom


def print_mean_time(name: str, function: Callable[[], object], call_count: int) -> None:
    times = []
    for _ in range(2 * ROUND_COUNT):
        start = time.perf_counter()
        function()
        times.append((time.perf_counter() - start) / call_count * 1e6)
    samples = times[ROUND_COUNT:]  # The first half is warm-up.
    half_width = STUDENT_T * statistics.stdev(samples) / ROUND_COUNT**0.5
    print(f"{name}: {statistics.mean(samples):.1f} +- {half_width:.1f} us")


with rbsp.generate("uniform", n=100, scenarios=20, seed=1) as problem:
    random.seed(1)
    decisions = [random.sample(problem.leader_items, 25) for _ in range(5000)]
    print_mean_time("Python, one at a time", lambda: [problem.evaluate(x) for x in decisions], len(decisions))
    print_mean_time("Python, in batches", lambda: problem.evaluate_all(decisions), len(decisions))
