"""Runs Java on a folder, and passes on what it says while it runs."""

from __future__ import annotations

import ctypes
import logging
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

LOG = logging.getLogger("mrci")

_BUNDLED = Path(__file__).parent / "java"
_SECONDS_BETWEEN_LOOKS = 0.02
_SECONDS_TO_STOP = 5


class InputError(ValueError):
    """The data or the arguments are wrong. The message says where, and what to do."""


class EngineError(RuntimeError):
    """Java is missing, or the engine failed."""


class UnprovedWarning(UserWarning):
    """Some value is not proved optimal. The column ``status`` says which."""


class MappingWarning(UserWarning):
    """The data may not have been read as they were meant. The message says what to try."""


def read(path: Path) -> str:
    """Give the text of one of the engine's files."""
    return path.read_bytes().decode(errors="replace")


def run(folder: Path, words: list[str], quiet: bool) -> int:
    """Run the request that is in a folder, and give its exit status."""
    java, options, *rest = _java()
    place = _spelled(folder, "Set TMPDIR to a folder")
    _tune(folder, [java, options, *rest, "mrci.cli.Tuning", str(place / "tuning"), *words], quiet)
    with (folder / "java").open("wb") as log:
        process = subprocess.Popen(
            [java, options, f"@{place / 'tuning'}", *rest, "mrci.cli.Hosted", str(place),
             str(os.getpid())],
            stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=_environment(),
        )
    events = _Events(folder / "events")
    try:
        while not _has_ended(process, _SECONDS_BETWEEN_LOOKS):
            events.show()
        events.show()
    finally:
        events.draw("")
        # Without its arguments, the engine stops and leaves no report half written.
        (folder / "arguments").unlink()
        if not _has_ended(process, _SECONDS_TO_STOP):
            process.kill()
            process.wait()
    status = read(folder / "status") if (folder / "status").exists() else ""
    if not status:
        raise _failure(folder, java, read(folder / "java"))
    return int(status)


def mapping_warnings(folder: Path) -> list[str]:
    """Give the signs of a wrong mapping that a run has reported."""
    events = (line.partition("\t") for line in read(folder / "events").split("\n"))
    return [text for kind, _, text in events if kind == "mapping"]


def unwritable(folder: Path, fault: OSError) -> EngineError:
    """Give the error for a temporary folder that cannot take a file."""
    return EngineError(
        f"Cannot write to the temporary folder {folder.parent}: {fault.strerror}. "
        "Free some space, or set TMPDIR to another folder."
    )


def _failure(folder: Path, java: str, said: str) -> EngineError:
    try:
        (folder / "probe").write_bytes(bytes(1 << 18))
    except OSError as fault:
        return unwritable(folder, fault)
    version = subprocess.run([java, "-version"], capture_output=True, check=False).stderr
    if re.search(rb'version "([1-9]|1[0-6])[."-]', version):
        return EngineError(
            f"{java} is older than Java 17. Install a later one, or correct JAVA_HOME."
        )
    return EngineError(f"The engine stopped without a result, in {folder.parent}.\n{said}".strip())


def _has_ended(process: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def _tune(folder: Path, words: list[str], quiet: bool) -> None:
    said = ""
    with subprocess.Popen(
        words + ["--quiet"] * quiet, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, env=_environment(), errors="replace",
    ) as process:
        for line in process.stdout or []:
            said += line
            if line.startswith("mrci: "):
                LOG.warning("%s", line.strip())
    if process.returncode != 0:
        raise _failure(folder, words[0], said)


class _Events:
    """The notes and the progress of a run."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._seen = 0
        self._width = 0

    def show(self) -> None:
        lines = read(self._path).split("\n")[:-1] if self._path.exists() else []
        for line in lines[self._seen:]:
            kind, text = line.split("\t", 1)
            self.draw(text if kind == "progress" else "")
            if kind == "note":
                LOG.warning("%s", text.replace("\t", "\n"))
        self._seen = len(lines)

    def draw(self, progress: str) -> None:
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if watched and (progress or self._width):
            print(f"\r{progress:{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(progress)


def _environment() -> dict[str, str]:
    environment = dict(os.environ)
    # In other locales, Java 17 garbles file names that are not ASCII.
    locale = next(filter(None, map(environment.get, ["LC_ALL", "LC_CTYPE", "LANG"])), "C")
    if os.name == "posix" and locale in ("C", "POSIX"):
        environment["LC_ALL"] = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
    if "LOCALAPPDATA" in environment:
        environment["LOCALAPPDATA"] = _short(environment["LOCALAPPDATA"])
    return environment


def _short(path: str) -> str:
    """Give the short name that Windows keeps for a path, which is in plain letters."""
    if sys.platform == "win32" and not path.isascii():
        name = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(path, name, len(name)):
            return name.value
    return path


def _spelled(folder: Path, remedy: str) -> Path:
    """Give a folder as Java can read it from its command line, which on Windows loses letters."""
    name = _short(str(folder))
    if sys.platform == "win32" and name.encode("mbcs", "replace").decode("mbcs") != name:
        raise EngineError(
            f"Java cannot spell {folder} in this system's code page. "
            f"{remedy} whose path has only plain letters."
        )
    return Path(name)


def _java() -> list[str]:
    java_home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(java_home, "bin")) if java_home else None)
    if java is None:
        raise EngineError("Java 17 or later is needed. Install it, or correct JAVA_HOME.")
    home = Path(os.environ.get("MRCI_HOME") or _BUNDLED).expanduser()
    if not (home / "mrci.jar").exists():
        raise EngineError(f"There is no mrci.jar in {home}. Correct MRCI_HOME, or unset it.")
    extra = os.environ.get("JAVA_OPTS", "").split()
    bundled, home = (_spelled(place, "Install mrci in a folder") for place in (_BUNDLED, home))
    return [java, f"@{bundled / 'jvm.options'}", *extra, "-cp", str(home / "mrci.jar")]
