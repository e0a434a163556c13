"""The folder that a notebook runs in, laid out as it was for the student."""

import contextlib
import re
import shutil
from pathlib import Path

from pipeflow.paths import DATA
from pipeflow.teaching.grading.download import Upload
from pipeflow.teaching.grading.owners import Submission


def _parts(upload: Upload) -> list[str]:
    """Its path, with nothing that could lead out of the folder."""
    parts = re.split(r"[/\\]", upload.place)
    return [re.sub(r'[\x00-\x1f:*?"<>|]', "_", part) for part in parts if part.strip(". ")]


def _write(path: Path, data: bytes) -> None:
    with contextlib.suppress(OSError, UnicodeError):  # a name that this system does not allow
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)


def lay_out(root: Path, submission: Submission) -> Path:
    """Write the student's files and the workbook's data. Return the notebook's own folder."""
    top = root / "notebooks" / "homework"
    folders = _parts(submission.notebook)[:-1] if submission.notebook else []
    here = top.joinpath(*folders)
    here.mkdir(parents=True)
    for folder in (here, here.parent, here.parent.parent):  # the notebook may have been moved
        shutil.copytree(DATA, folder / "data", dirs_exist_ok=True, copy_function=shutil.copyfile)

    uploads = []
    for upload in sorted(submission.uploads, key=lambda upload: upload.order):
        parts = _parts(upload)
        # A student's copy of the package must not stand in for the marker's.
        if parts and not upload.fault and not {"pipeflow", "pipeflow.py"} & set(parts):
            uploads.append((parts, upload))
    for parts, upload in uploads:
        if not upload.archive:  # it was sent alone, so its folder may be lost
            _write(here / parts[-1], upload.data)
    for parts, upload in uploads:
        _write(top.joinpath(*parts), upload.data)
        if upload.platform and not upload.archive:  # a second copy has a number added
            _write(here / re.sub(r"( ?\(\d+\)|-\d+)(?=\.\w+$)", "", parts[-1]), upload.data)
    return here
