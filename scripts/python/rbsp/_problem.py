"""The Problem class and its factory functions."""

from __future__ import annotations

import json
import math
import os
import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Union

from . import _launcher
from ._launcher import Error, Infeasible
from ._stream import EvaluationStream

Number = Union[int, Fraction]

# The ids of the leader's items, or their shares; for a knapsack, the capacity.
Decision = Union[Iterable[str], Mapping[str, Union[Number, float]], Number, float]

_VALUE_PREFIX = b'{"value":"'


def parse_number(text: str | bytes | Number) -> Number:
    """Parses `text` exactly. Returns an int if the value is integral, else a Fraction."""
    if isinstance(text, (str, bytes)):
        try:
            return int(text)
        except ValueError:
            text = Fraction(text.decode() if isinstance(text, bytes) else text)
    return int(text) if text.denominator == 1 else text


def _to_json_value(value: object) -> object:
    """Converts a `value` without a JSON type, such as a set or a Fraction."""
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, Iterable) else str(value)


encode_json = json.JSONEncoder(separators=(",", ":"), default=_to_json_value, check_circular=False).encode


@dataclass(frozen=True)
class Answer:
    """The result of `rbsp solve`. `data` holds all fields of the JSON output."""

    value: Number
    status: str
    bound: Number | None
    decision: dict[str, Number] | Number
    data: dict[str, Any]


class Problem:
    """An instance. The first request starts a JVM, and `close` terminates it.

    `evaluations` counts the decisions that have been evaluated, infeasible ones included.
    """

    def __init__(self, path: str | os.PathLike[str], **options: object) -> None:
        self.path = Path(path).absolute()
        self.evaluations = 0
        self._arguments = [str(self.path), *_launcher.format_options(options)]
        self._stream: EvaluationStream | None = None
        self._lock = threading.Lock()

    def __enter__(self) -> Problem:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        """Omits the stream and the lock, so that a copy in another process starts its own JVM."""
        return {**self.__dict__, "_stream": None, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _lock=threading.Lock())

    def close(self) -> None:
        if self._stream:
            self._stream.close()

    def _send_requests(self, lines: list[str], evaluation_count: int = 0) -> list[bytes]:
        with self._lock:
            if not (self._stream and self._stream.is_open()):
                self._stream = EvaluationStream(self._arguments)
            responses = self._stream.send_requests(lines) if lines else []
            self.evaluations += evaluation_count
            return responses

    @cached_property
    def data(self) -> dict[str, Any]:
        """The instance in rbsp's JSON format, regardless of the file's format."""
        instance: dict[str, Any] = json.loads(self._send_requests(["?"])[0], parse_float=Fraction)["instance"]
        return instance

    @cached_property
    def costs(self) -> dict[str, Number]:
        """The leader's cost of each item, by id."""
        return {item["id"]: parse_number(item["c"]) for item in self.data["items"]}

    @cached_property
    def leader_items(self) -> list[str]:
        """The ids of the items that the leader may select."""
        return [item["id"] for item in self.data["items"] if item.get("owner") in ("leader", "both")]

    @property
    def sign(self) -> int:
        """1 if the leader minimises, else -1. A lower sign * value is always better."""
        return -1 if self.data.get("sense") == "max" or self.data.get("problem") == "knapsack" else 1

    def evaluate(self, decision: Decision) -> Number:
        """Returns the worst-case value of `decision`. Raises Infeasible, or Error if it is malformed."""
        return _parse_value(self._send_requests([encode_json(decision)], 1)[0])

    def evaluate_all(self, decisions: Iterable[Decision]) -> list[Number | None]:
        """Evaluates `decisions` in one batch. The value of an infeasible decision is None."""
        lines = list(map(encode_json, decisions))
        responses = self._send_requests(lines, len(lines))
        return [None if b'"infeasible":true}' in line else _parse_value(line) for line in responses]

    def solve(self, algorithm: str = "auto", time_limit: float | str | None = None, **options: object) -> Answer:
        """Runs `rbsp solve`. `time_limit` is in seconds or a string such as "2m"; `options` are the command's."""
        if time_limit is not None and not isinstance(time_limit, str):
            time_limit = None if time_limit == math.inf else f"{max(time_limit, 0.001):.3f}s"
        options = {"algorithm": algorithm, "time_limit": time_limit, **options, "format": "json"}
        data = json.loads(_launcher.run_command("solve", *self._arguments, *_launcher.format_options(options)))
        shares = {item: parse_number(share) for item, share in data.get("leader", {}).items()}
        return Answer(
            value=parse_number(data["value"]),
            status=data["status"],
            bound=None if data["bound"] is None else parse_number(data["bound"]),
            decision=parse_number(data["capacity"]) if "capacity" in data else shares,
            data=data,
        )


def _parse_value(line: bytes) -> Number:
    if line.startswith(_VALUE_PREFIX):
        return parse_number(line[len(_VALUE_PREFIX) : -3])
    response = json.loads(line)
    raise (Infeasible if response.get("infeasible") else Error)(response["error"])


def load(path: str | os.PathLike[str], **options: object) -> Problem:
    """Reads the instance at `path`, with `options` such as capacity=5. Raises Error if it is invalid."""
    problem = Problem(path, **options)
    problem._send_requests([])
    return problem


def generate(family: str, **parameters: object) -> Problem:
    """Generates an instance of `family`, such as generate("uniform", n=100, seed=1)."""
    options = _launcher.format_options(parameters)
    return _create_problem("instance.json", "generate", family, *options, "--out={}/instance.json")


def library(name: str) -> Problem:
    """Returns the library instance `name`, such as library("budget-200")."""
    if "*" in name or name in ("easy", "hard", "open", "certified"):
        raise Error(f"name must identify one instance, got the pattern '{name}'")
    return _create_problem(f"{name.strip().lower()}.json", "library", name, "--out={}")


def _create_problem(file_name: str, *arguments: str) -> Problem:
    """Runs a command that writes `file_name`. In the last argument, {} stands for a temporary directory."""
    directory = tempfile.mkdtemp(prefix="rbsp-python-")
    problem = Problem(Path(directory, file_name))
    weakref.finalize(problem, _delete_directory, directory, os.getpid())
    _launcher.run_command(*arguments[:-1], arguments[-1].replace("{}", directory))
    return problem


def _delete_directory(directory: str, owner_pid: int) -> None:
    if os.getpid() == owner_pid:
        shutil.rmtree(directory, ignore_errors=True)
