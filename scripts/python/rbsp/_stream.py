"""The client of a JVM that runs `rbsp evaluate --stream`."""

from __future__ import annotations

import contextlib
import os
import subprocess
import tempfile
import threading
import weakref
from typing import IO, cast

from . import _launcher

# The minimum capacity of a pipe. Writing a longer batch could deadlock, while the JVM blocks on
# writing its responses.
_PIPE_CAPACITY_BYTES = 4096


def _kill_process(process: subprocess.Popen[bytes], owner_pid: int) -> None:
    if os.getpid() == owner_pid:
        process.kill()
        with contextlib.suppress(OSError), process:
            pass


class EvaluationStream:
    """Exchanges one response line for each request line. An error or an interrupt closes the stream."""

    def __init__(self, arguments: list[str]) -> None:
        self._owner_pid = os.getpid()
        with tempfile.TemporaryFile() as stderr:
            process = subprocess.Popen(
                _launcher.build_command("evaluate", "--stream", *arguments),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=stderr,
                env=_launcher.build_environment(),
            )
            self._requests = cast(IO[bytes], process.stdin)
            self._responses = cast(IO[bytes], process.stdout)
            self.close = weakref.finalize(self, _kill_process, process, self._owner_pid)
            # The JVM responds to an empty line once it has read the instance.
            self._write_bytes(b"\n")
            is_ready = bool(self._responses.readline())
            if not is_ready:
                process.wait()
            stderr.seek(0)
            error_text = stderr.read().decode(errors="replace").strip()
        if not is_ready:
            self.close()
            raise _launcher.Error(error_text or "rbsp exited before it had read the instance")
        _launcher.forward_warnings(error_text)

    def is_open(self) -> bool:
        """Returns False after `close`, and in a forked process, which must not share its parent's pipes."""
        return self.close.alive and self._owner_pid == os.getpid()

    def send_requests(self, lines: list[str]) -> list[bytes]:
        data = ("\n".join(lines) + "\n").encode()
        try:
            if len(lines) == 1 or len(data) <= _PIPE_CAPACITY_BYTES:
                self._write_bytes(data)
            else:
                threading.Thread(target=self._write_bytes, args=(data,), daemon=True).start()
            responses = [self._responses.readline() for _ in lines]
            if not responses[-1].endswith(b"\n"):
                raise _launcher.Error("rbsp exited before responding: it was killed or ran out of memory")
            return responses
        except BaseException:
            # An unread response would otherwise be matched to the next request.
            self.close()
            raise

    def _write_bytes(self, data: bytes) -> None:
        # If the JVM has exited, send_requests raises the error when it reads.
        with contextlib.suppress(OSError, ValueError):
            self._requests.write(data)
            self._requests.flush()
