"""The build backend that pip calls (PEP 517). It hands the work to Maven."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import NoReturn


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel straight from the source."""


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """Build the wheel in the current folder, which is the project's root, and give its name."""
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which("javac", path=str(Path(java_home, "bin")) if java_home else None):
        _refuse("a JDK, version 17 or later, and none was found. Install one, or correct JAVA_HOME")
    maven = shutil.which("mvn") or _refuse("Maven, and mvn is not on the path. Install it")
    options = ["-B", "-q", "package", "-Dmaven.test.skip=true", "-Darchives.skip=true"]
    if subprocess.run([maven, *options], check=False).returncode != 0:
        raise SystemExit("mrci: Maven failed, and says why above. It needs a JDK of 17 or later.")
    wheel = max(Path("target").glob("mrci-*.whl"), key=lambda path: path.stat().st_mtime)
    shutil.copy(wheel, wheel_directory)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> NoReturn:
    """Refuse, since the repository is the source distribution."""
    raise UnsupportedOperation("mrci has no source archive. Install it from git, or from a wheel.")


def _refuse(need: str) -> NoReturn:
    raise SystemExit(f"mrci: building from source needs {need}. A ready wheel needs only Java.")
