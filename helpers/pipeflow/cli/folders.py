"""Writing files into a user's folder, without ever overwriting their work."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from pipeflow.errors import InputError

RECORD = ".pipeflow.json"  # {"format": 1, "files": {path: SHA-256 of what we last wrote there}}


def _digest(data: bytes) -> str:
    # Git or an editor on Windows may change line ends, which is no change to the work.
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def _write(path: Path, data: bytes) -> None:
    """All or nothing, so that an interruption leaves no half file to mistake for a user's."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(data)
    partial.replace(path)


def check_folder(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give the name of a folder.")


def _withdraw(folder: Path, name: str, digest: str) -> bool:
    """Remove a file if it is still as we left it, and return whether it is gone."""
    path = folder / name
    is_inside = path.resolve().is_relative_to(folder.resolve()) and not path.is_symlink()
    if is_inside and path.is_file() and _digest(path.read_bytes()) == digest:
        path.unlink()
    return not path.exists()


def lay_out(
    folder: Path, files: Mapping[str, bytes | Path], replacing: tuple[str, ...] = ()
) -> None:
    """Write each file that is missing or is still as we left it, and say which were left alone.

    Within the folders that we are `replacing`, what we wrote before and no longer have goes.
    """
    check_folder(folder)
    try:
        ours = dict(json.loads((folder / RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        ours = {}  # without a record, whatever differs is the user's
    written, left = 0, []
    for name in [name for name in ours if name.startswith(replacing) and name not in files]:
        if _withdraw(folder, name, ours[name]):
            del ours[name]
        else:
            left.append(f"{name} (this version no longer has it)")
    for name, source in files.items():
        path, data = folder / name, source.read_bytes() if isinstance(source, Path) else source
        there = _digest(path.read_bytes()) if path.is_file() else None
        if there == _digest(data):
            ours[name] = there
        elif path.is_symlink() or (path.exists() and (there is None or there != ours.get(name))):
            if ours.get(name) == _digest(data):
                left.append(name)
            else:
                left.append(f"{name} (this version's differs; rename yours to get it)")
        else:
            _write(path, data)
            ours[name] = _digest(data)
            written += 1
    _write(folder / RECORD, json.dumps({"format": 1, "files": ours}, indent=1).encode())
    print(f"{folder}: {written} of {len(files)} files written.")
    if left:
        print("Left as they are, because you made or changed them:", *left, sep="\n  ")
