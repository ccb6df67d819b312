#!/usr/bin/env python3
"""Starts from the best of the leader's cheapest items, then flips one or two items at a time."""
import random
from contextlib import suppress

import rbsp

run = rbsp.study()
problem = run.problem
random.seed(run.seed)

# With this sign, a lower cost is better also where the leader maximises.
items = sorted(problem.leader_items, key=lambda item: problem.sign * problem.costs[item])
prefixes = [set(items[:k]) for k in range(len(items) + 1)]
values = problem.evaluate_all(prefixes)  # None where a decision is infeasible
cost, k = min((problem.sign * value, k) for k, value in enumerate(values) if value is not None)
best = prefixes[k]
run.report(best)

for _ in range(run.parameters.get("steps", 100)):
    candidate = best ^ set(random.sample(items, min(len(items), random.randint(1, 2))))
    with suppress(rbsp.Infeasible):
        new_cost = problem.sign * problem.evaluate(candidate)
        if new_cost < cost:
            run.report(candidate)
        if new_cost <= cost:
            best, cost = candidate, new_cost
run.report(best)  # The last report includes the final evaluation count.
