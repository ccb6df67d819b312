"""Finds and starts rbsp."""

from __future__ import annotations

import os
import shutil
import subprocess
import warnings
from collections.abc import Mapping
from pathlib import Path


class Error(Exception):
    """rbsp rejected the input or failed."""


class Infeasible(Error):
    """The decision is well formed, but violates the leader's constraints."""


def build_command(*arguments: str) -> list[str]:
    """Prepends the launcher to `arguments`: $RBSP, else that of the enclosing checkout or archive, else PATH's."""
    scripts_directory = Path(__file__).resolve().parent.parent.parent
    candidates = (os.environ.get("RBSP"), scripts_directory / "rbsp", scripts_directory.parent / "bin/rbsp", "rbsp")
    for candidate in candidates:
        launcher = shutil.which(str(candidate)) if candidate else None
        if launcher:
            return [launcher, *arguments]
        if candidate and candidate == os.environ.get("RBSP"):
            raise Error(f"RBSP must be the path of an executable, got '{candidate}'")
    raise Error("cannot find rbsp; put its launcher on the PATH, or its path into the variable RBSP")


def build_environment() -> dict[str, str]:
    """Returns the JVM's environment. RBSP_CLIENT makes the JVM exit with this process, even after SIGKILL."""
    return {**os.environ, "RBSP_CLIENT": str(os.getpid())}


def format_options(values: Mapping[str, object]) -> list[str]:
    """Converts `values` to options: tie_break="optimistic" becomes --tie-break=optimistic."""
    return [f"--{name.replace('_', '-')}={_format_value(value)}" for name, value in values.items() if value is not None]


def _format_value(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return ",".join(map(str, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def forward_warnings(stderr: str) -> None:
    for line in stderr.splitlines():
        if line.startswith("rbsp: warning: "):
            warnings.warn(line, stacklevel=4)


def run_command(*arguments: str) -> str:
    """Runs rbsp with `arguments` and returns its standard output."""
    result = subprocess.run(
        build_command(*arguments),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        env=build_environment(),
    )
    if result.returncode != 0:
        raise Error(result.stderr.strip() or f"rbsp exited with status {result.returncode}")
    forward_warnings(result.stderr)
    return result.stdout
