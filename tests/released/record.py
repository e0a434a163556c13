"""Record a release: `python -m tests.released.record COMMIT`. See README.md."""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.released.releases import HERE

ROOT = HERE.parents[1]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="its short hash, which names the record's folder")
    parser.add_argument("--tree", type=Path, help="a clean copy of that commit, if you have one")
    parser.add_argument("--files", action="store_true", help="only add new sample files' readings")
    options = parser.parse_args()
    folder = HERE / options.commit
    if folder.exists() and not options.files:
        parser.error(f"{options.commit} is recorded already. To add sample files, give --files.")
    if options.files and not folder.exists():
        parser.error(f"{options.commit} is not recorded yet. Leave out --files.")
    with tempfile.TemporaryDirectory() as scratch:
        tree = options.tree or unpacked(options.commit, Path(scratch))
        # A new process imports the release's package in place of today's.
        helpers = str(tree.resolve() / "helpers")
        module = "record_files" if options.files else "record_release"
        command = [sys.executable, "-m", f"tests.released.{module}", str(folder)]
        if not Path(helpers, "pipeflow").is_dir():
            parser.error(f"{tree} has no helpers/pipeflow. Give a copy of the whole project.")
        environment = os.environ | {"PYTHONPATH": helpers, "PYTHONDONTWRITEBYTECODE": "1"}
        return subprocess.run(command, cwd=ROOT, env=environment).returncode


def unpacked(commit, folder):
    command = ["git", "archive", "--format=zip", commit]
    archive = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


if __name__ == "__main__":
    sys.exit(main())
