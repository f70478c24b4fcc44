"""Starts a program that ends with this process, even if this one crashes."""

import ctypes
import struct
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO

from .java import NO_WINDOW

# A subshell waits for the end of our pipe, and then stops the process group that was made for the program.
WATCH = 'exec 3<&0; (read -r _ <&3; kill 0) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-'


def join_job(pid: int) -> Callable[[], object]:
    """Windows ends a job's processes once its last handle closes. Returns what closes it before our own end."""
    if sys.platform == "win32":
        kernel, handle = ctypes.WinDLL("kernel32"), ctypes.c_void_p
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = handle
        extended_limits, kill_on_close, set_quota_and_terminate = 9, 0x2000, 0x0101
        limits = struct.pack("<16xI124x", kill_on_close)  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, for 64 bits
        job = handle(kernel.CreateJobObjectW(None, None))
        process = handle(kernel.OpenProcess(set_quota_and_terminate, False, pid))
        kernel.SetInformationJobObject(job, extended_limits, limits, len(limits))
        kernel.AssignProcessToJobObject(job, process)
        kernel.CloseHandle(process)
        return lambda: kernel.CloseHandle(job)
    return lambda: None


class Tethered:
    def __init__(self, command: list[str], folder: Path, variables: dict[str, str], log: IO[bytes]) -> None:
        if sys.platform != "win32":
            command = ["/bin/sh", "-c", WATCH, "sh", *command]
        self.child = subprocess.Popen(command, cwd=folder, env=variables, stdin=subprocess.PIPE, stdout=log,
                                      stderr=log, start_new_session=True, creationflags=NO_WINDOW)
        self.close_job = join_job(self.child.pid)

    def running(self) -> bool:
        return self.child.poll() is None

    def stop(self) -> None:
        """Also ends what the program started, as some launchers of Java do."""
        self.child.terminate()
        try:
            self.child.wait(10)
        except subprocess.TimeoutExpired:
            self.child.kill()
            self.child.wait()
        if self.child.stdin:
            self.child.stdin.close()
        self.close_job()
