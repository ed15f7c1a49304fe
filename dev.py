"""Sets up .venv on first use, and then: `app [FILE]`, `test`, `lint` or `bench`. Further arguments are passed on."""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
COMMANDS = {
    "app": [[PYTHON, "-m", "envyscope"]],
    "test": [[PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]],
    "lint": [
        [PYTHON, "-m", "ruff", "check"],
        [PYTHON, "-m", "ruff", "format", "--check"],
        [PYTHON, "-m", "mypy"],
        [shutil.which("npx") or "npx", "--yes", "oxlint@1.99", "envyscope"],
    ],
    "bench": [[PYTHON, "-m", "benchmarks"]],
}


def install(extras: str) -> None:
    """Does nothing if this pyproject.toml was installed before."""
    stamp = VENV / f"installed{extras}-{hashlib.sha256((ROOT / 'pyproject.toml').read_bytes()).hexdigest()[:12]}"
    if stamp.exists():
        return
    print("Setting up .venv. This takes a minute or two, once.", flush=True)
    venv.create(VENV, with_pip=True)
    subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "--editable", f"{ROOT}{extras}"], check=True)
    browsers = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    if extras and not any(map(shutil.which, browsers)):
        print("Fetching Chromium. If that fails, the browser tests are skipped.", flush=True)
        subprocess.run([PYTHON, "-m", "playwright", "install", "chromium"], check=False)
    stamp.touch()


def main(arguments: list[str]) -> int:
    if tuple(sys.version_info) < (3, 11):
        sys.exit("Envyscope needs Python 3.11 or newer.")
    if not arguments or arguments[0] not in COMMANDS:
        sys.exit(__doc__)
    name, *rest = arguments
    try:
        install("" if name == "app" else "[dev]")
        for command in COMMANDS[name]:
            whole = [*command, *rest]
            if name == "app" and os.name != "nt":
                os.execv(PYTHON, whole)  # so that ending this process ends the server
            subprocess.run(whole, cwd=None if name == "app" else ROOT, check=True)
    except subprocess.CalledProcessError as failure:
        return failure.returncode
    except FileNotFoundError as missing:
        sys.exit(f"`{name}` needs {missing.filename or 'a program'}, which is not installed.")
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
