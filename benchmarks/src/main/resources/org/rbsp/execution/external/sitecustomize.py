"""Logs the path of each module and file that a program uses, so that rbsp can detect changes."""

import builtins
import io
import os
import sys

_DIRECTORY = os.path.dirname(__file__)
_WORKING_DIRECTORY = os.path.join(os.getcwd(), "")
_original_open = open
_logged_entries = set()


def _log_path(path: str, label: bytes = b"loaded") -> None:
    entry = label + b": " + os.fsencode(os.path.abspath(path)) + b"\n"
    if entry in _logged_entries:
        return
    _logged_entries.add(entry)
    # Unbuffered, because the process may be killed at any time.
    try:
        with _original_open(os.path.join(_DIRECTORY, "python"), "ab", buffering=0) as log:
            log.write(entry)
    except OSError:
        pass  # A sandbox that denies the write must not break the import.


class _LoggingFinder:
    """Delegates to the finders that follow it in sys.meta_path."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> object:
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec is not None:
                if spec.has_location:
                    _log_path(getattr(spec.loader, "archive", spec.origin))
                return spec
        return None


class _LoggingOpen:
    """Replaces open(). An audit hook would also slow down id(), and so distort the timings."""

    def __call__(self, file: object, mode: str = "r", *args: object, **kwargs: object) -> object:
        stream = _original_open(file, mode, *args, **kwargs)
        if isinstance(file, (str, bytes, os.PathLike)):
            path = os.path.abspath(os.fsdecode(file))
            if path.startswith(_WORKING_DIRECTORY) and not path.endswith(".pyc"):
                _log_path(path, b"written" if set(mode) & set("wax+") else b"loaded")
        return stream

    def __getattr__(self, name: str) -> object:
        return getattr(_original_open, name)


builtins.open = io.open = _LoggingOpen()
sys.meta_path.insert(0, _LoggingFinder())
_log_path(getattr(sys, "argv", [""])[0])

# Run the installation's own sitecustomize, which this module shadows.
sys.path[:] = [entry for entry in sys.path if entry != _DIRECTORY]
_this_module = sys.modules.pop(__name__)
try:
    __import__(__name__)
except ImportError:
    sys.modules[__name__] = _this_module
