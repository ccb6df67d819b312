#!/usr/bin/env python3
"""Selects the leader's cheapest items up to half of the capacity, or the nearest feasible count."""
import json
import sys
from fractions import Fraction

instance = json.load(sys.stdin, parse_float=Fraction)
if instance.get("problem") == "knapsack":
    sys.exit("problem must be 'selection', got 'knapsack'")

items, capacity = instance["items"], instance["capacity"]
sign = -1 if instance.get("sense") == "max" else 1
leader_items = [item for item in items if item["owner"] != "follower"]
leader_items.sort(key=lambda item: sign * Fraction(item["c"]))
follower_ids = {item["id"] for item in items if item["owner"] != "leader"}

selected_ids = []
for item in leader_items:
    if len(selected_ids) >= capacity // 2 and len(selected_ids) + len(follower_ids) >= capacity:
        break
    selected_ids.append(item["id"])
    follower_ids.discard(item["id"])

# Only the decision is required: rbsp computes its worst-case value.
print(json.dumps({"leader": selected_ids}))
