"""Where the records are."""

import json
import textwrap
from pathlib import Path

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/surface.json"))


def loaded(path):
    return json.loads(path.read_text(encoding="utf-8"))


def records(name):
    """The JSON file of that name, by release, from each release that has one."""
    return {folder.name: loaded(folder / name) for folder in RELEASES if (folder / name).exists()}


def entries(name, part=None):
    """Each (release, key) in those files, or in one part of them."""
    pairs = []
    for release, record in records(name).items():
        pairs += [(release, key) for key in (record[part] if part else record)]
    return pairs


def save(path, record):
    """Write JSON with one line for each inner entry, so that it is short and easy to compare."""
    path.write_text(_as_json(record, 2) + "\n", encoding="utf-8", newline="\n")


def _as_json(value, levels):
    if levels and isinstance(value, dict) and value:
        lines = [f"{json.dumps(key)}: {_as_json(item, levels - 1)}" for key, item in value.items()]
        return "{\n" + textwrap.indent(",\n".join(lines), " ") + "\n}"
    if levels and isinstance(value, list) and value:
        lines = [_as_json(item, 0) for item in value]
        return "[\n" + textwrap.indent(",\n".join(lines), " ") + "\n]"
    return json.dumps(value, ensure_ascii=False)
