"""Reading and editing files in tests."""

import csv
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder, pattern="*"):
    found = (path for path in folder.rglob(pattern) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def stored_rulebook(format, folder):
    """A rulebook that never changes, for tests that edit its text or lean on its values."""
    shutil.unpack_archive(ROOT / f"tests/stored/format-{format}.zip", folder)
    return folder / "rulebook"


def flow_of(folder):
    """The arguments that replay the orders and instruments in a folder."""
    return folder / "orders.csv", "--instruments", folder / "instruments.csv"


def commit_all(folder):
    settings = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*settings, "commit", "--no-gpg-sign", "-m", "Rules"]):
        subprocess.run(["git", *command], cwd=folder, check=True, capture_output=True)
