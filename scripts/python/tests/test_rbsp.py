"""Tests the package against the built program. The expected values are derived in docs/start/problem.md."""

import csv
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from fractions import Fraction
from pathlib import Path

import rbsp

ROOT = Path(__file__).resolve().parents[3]
SMALL = ROOT / "examples" / "small.json"


def is_running(pid: int) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return bool(state.strip()) and "Z" not in state


class ProblemTest(unittest.TestCase):
    def test_evaluates_decisions_and_counts_evaluations(self) -> None:
        with rbsp.load(SMALL) as problem:
            self.assertEqual([problem.evaluate(x) for x in ([], ["a"], {"b"}, {"a": 1, "b": 1.0})], [9, 5, 3, 5])
            self.assertRaises(rbsp.Infeasible, problem.evaluate, ["dear"])
            with self.assertRaisesRegex(rbsp.Error, "unknown item id") as raised:
                problem.evaluate(["nobody"])
            self.assertNotIsInstance(raised.exception, rbsp.Infeasible)
            self.assertEqual(problem.evaluate_all([["b"], ["free"]] * 20_000), [3, None] * 20_000)
            self.assertEqual(problem.evaluate_all([]), [])
            self.assertEqual(problem.evaluations, 40_006)
            self.assertEqual((problem.leader_items, problem.costs["dear"], problem.sign), (["a", "b"], 9, 1))

    def test_pickled_copy_solves_with_numeric_and_string_time_limits(self) -> None:
        with rbsp.load(SMALL) as problem, pickle.loads(pickle.dumps(problem)) as copy:
            self.assertEqual(copy.evaluate(["b"]), 3)
            self.assertEqual([copy.solve(time_limit=limit).value for limit in (math.inf, "1m")], [3, 3])

    def test_evaluates_fractional_shares_exactly(self) -> None:
        with rbsp.load(SMALL, decisions="continuous-leader") as problem:
            self.assertEqual(problem.evaluate({"a": Fraction(2, 3), "b": Fraction(1, 3)}), Fraction(7, 3))
            answer = problem.solve(epsilon=Fraction(1, 100), time_limit=60)
            self.assertEqual((answer.bound, answer.data["attained"]), (2, False))
            self.assertEqual(problem.evaluate(answer.decision), answer.value)

    def test_solves_generated_and_library_instances(self) -> None:
        for problem in (rbsp.generate("knapsack", n=5, seed=3), rbsp.library("subset-sum-10")):
            with problem:
                answer = problem.solve()
                self.assertEqual((answer.status, problem.evaluate(answer.decision)), ("optimal", answer.value))

    def test_errors_contain_message_of_rbsp(self) -> None:
        self.assertRaisesRegex(rbsp.Error, "no such file", rbsp.load, "missing.json")
        self.assertRaisesRegex(rbsp.Error, "uniform", rbsp.generate, "unifrom")
        self.assertRaisesRegex(rbsp.Error, "has not started this program", rbsp.study)

    def test_jvm_exits_when_python_is_killed(self) -> None:
        script = "import rbsp; p = rbsp.library('fraction-cover-20'); p.data; print(flush=True); p.solve()"
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as python:
            python.stdout.readline()
            children: list[bytes] = []
            for _ in range(300):
                time.sleep(0.1)
                children = subprocess.run(["pgrep", "-P", str(python.pid), "java"], capture_output=True).stdout.split()
                if len(children) == 2:
                    break
            python.send_signal(signal.SIGKILL)
        self.assertEqual(len(children), 2)
        for _ in range(300):
            if any(is_running(int(child)) for child in children):
                time.sleep(0.1)
        self.assertFalse(any(is_running(int(child)) for child in children))

    def test_tutorial_heuristic_runs_in_study_without_installation(self) -> None:
        with tempfile.TemporaryDirectory() as directory:
            Path(directory, "e.toml").write_text(
                f"""
                [[program]]
                name = "search"
                command = ['{sys.executable}', '{ROOT}/examples/tutorial/search.py']
                [[ratio]]
                files = '{SMALL}'
                algorithms = "search[steps=40]"
                """
            )
            environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "RBSP")}
            subprocess.run([ROOT / "scripts/rbsp", "run", "e.toml"], cwd=directory, env=environment, check=True)
            with open(Path(directory, "results/e/ratios.csv")) as table:
                row = next(csv.DictReader(table))
        self.assertEqual((row["value"], row["stat_evaluations"]), ("3", "43"))
