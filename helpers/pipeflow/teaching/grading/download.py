"""The files in a download, and what their names say. Nothing is unpacked to the disk."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from pipeflow.errors import InputError
from pipeflow.teaching.roster import PARTICIPANT

LARGEST_DOWNLOAD = 2_000_000_000  # bytes, unpacked
LARGEST_FILE = 50_000_000
_CLUTTER = re.compile(r"(^|/)(__MACOSX|\.ipynb_checkpoints|\.[^./][^/]*)(/|$)|^index\.html?$")
# `name` is the student's, `key` the platform's own word for them, and `when` orders attempts.
_FORMS = {
    "Moodle": r"(?P<name>[^/]*?)(_(?P<key>\d+))?_assignsubmission_[a-z]+_?/?(?P<file>.*)",
    "Blackboard": r"(?P<name>)(?P<key>[^/]+?)_(attempt|Versuch|tentative|intento)_"
    r"(?P<when>\d{4}(-\d\d){5})_?(?P<file>.*)",
    "Brightspace": r"(?P<key>\d+)-\d+ - (?P<name>[^/]+?) ?- (?P<when>[^/]*?\d{4}[^/]*?)"
    r"( - |/)(?P<file>.*)",
    "Canvas, anonymous": r"(?P<name>)((?P<late>(?i:late))_)?anon_(?P<key>[A-Za-z\d]{5})_"
    r"(?P<when>\d+)_(?P<file>[^/]*)",
    "Canvas": r"(?P<name>[^/\d_][^/_]*|)_((?P<late>(?i:late))_)?(?P<key>\d+)_(?P<when>\d{3,})_"
    r"(?P<file>[^/]*)",
}


class File(NamedTuple):
    path: str
    data: bytes
    fault: str  # why it has no data
    saved: float
    member: str = ""  # its path within a student's own zip, if `path` is that zip's


@dataclass
class Upload:
    path: str  # within the download
    data: bytes
    fault: str = ""  # why it has no data
    platform: str = ""
    name: str = ""
    key: str = ""
    file: str = ""  # as the student named it
    place: str = ""  # its path among the student's own files
    archive: str = ""  # the student's own zip, if it was in one
    late: bool = False
    anonymous: bool = False
    order: tuple[float, ...] = ()  # the latest attempt has the greatest

    def is_beside(self, notebook: "Upload") -> bool:
        """Whether it is in the notebook's zip, or in its folder or one within that."""
        if self.archive or notebook.archive:
            return self.archive == notebook.archive
        folder = notebook.path.rpartition("/")[0]
        return bool(folder) and self.path.startswith(f"{folder}/")


def _moment(when: str) -> float:
    for form in ("%b %d, %Y %I%M %p", "%d %B, %Y %I%M %p", "%d %B %Y %I%M %p", "%b %d, %Y %H%M"):
        try:
            padded = re.sub(r" (\d{3})\b", r" 0\1", " ".join(when.replace("_", "").split()))
            return datetime.strptime(padded, form).timestamp()
        except ValueError:
            continue
    return float(re.sub(r"\D", "", when) or 0) if re.fullmatch(r"[\d-]*", when) else 0.0


def _named(file: File) -> Upload:
    upload, when = Upload(file.path, file.data, file.fault, place=file.path), ""
    for platform, form in _FORMS.items():
        if match := re.search(f"(?:^|/)(?:{form})$", file.path):
            found = match.groupdict("")
            upload.platform = platform.removesuffix(", anonymous")
            upload.name, upload.key = found["name"], found["key"]
            upload.place, upload.late = found["file"], bool(found.get("late"))
            upload.anonymous = platform != upload.platform
            if platform == "Moodle" and PARTICIPANT.fullmatch(f"{upload.name} {upload.key}"):
                upload.name, upload.anonymous = "", True
            when = found.get("when", "")
            break
    if file.member:
        upload.archive, upload.place = file.path, file.member
        upload.path = f"{file.path} {file.member.replace('/', ' ')}"
    upload.file = upload.place.rpartition("/")[2]
    copy = re.search(r"(?:\((\d+)\)|-(\d+))\.ipynb$", upload.file)  # browsers and Canvas add these
    upload.order = (_moment(when), file.saved, int(copy[1] or copy[2]) if copy else 0)
    return upload


class _Reader:
    """It counts what it reads, since a small zip can unpack to a huge one."""

    def __init__(self, source: Path) -> None:
        self.source, self.size = source, 0

    def admit(self, size: int) -> str:
        """Count a file of this size. Return why it must not be read, or else nothing."""
        self.size += size
        if self.size > LARGEST_DOWNLOAD:
            raise InputError(
                f"{self.source.name} holds more than the limit of {LARGEST_DOWNLOAD / 1e9:g} GB "
                "unpacked. Unpack it yourself, remove what is no notebook, and give that folder."
            )
        if size > LARGEST_FILE:
            return f"it is larger than the limit of {LARGEST_FILE / 1e6:g} MB"
        return ""

    def folder(self) -> Iterator[File]:
        for path in sorted(self.source.rglob("*")):
            name = path.relative_to(self.source).as_posix()
            if path.is_file() and not path.is_symlink() and not _CLUTTER.search(name):
                fault = self.admit(path.stat().st_size)
                # To the minute, since copying a folder dates its files in any order.
                saved = path.stat().st_mtime // 60
                yield from self._opened(name, b"" if fault else path.read_bytes(), fault, saved)

    def archive(self, file: Path | io.BytesIO, at: str) -> Iterator[File]:
        with zipfile.ZipFile(file) as archive:
            for member in archive.infolist():
                name = member.filename
                if not member.flag_bits & 0x800:  # many programs write UTF-8 without saying so
                    name = name.encode("cp437", "replace").decode("utf-8", "replace")
                name = name.replace("\\", "/")
                if member.is_dir() or _CLUTTER.search(name):
                    continue
                data, fault = b"", self.admit(member.file_size)
                try:
                    data = b"" if fault else archive.open(member).read(LARGEST_FILE)
                except Exception:  # each kind of packing has errors of its own
                    fault = "it is damaged, or has a password"
                saved = float("".join(f"{part:02d}" for part in member.date_time[:5]))
                if at:
                    yield File(at, data, fault, saved, name)
                else:
                    yield from self._opened(name, data, fault, saved)

    def _opened(self, name: str, data: bytes, fault: str, saved: float) -> Iterator[File]:
        """A student's own zip stands for the files in it."""
        inside = []
        if name.lower().endswith(".zip") and not fault:
            try:
                inside = list(_Reader(self.source).archive(io.BytesIO(data), name))
            except (zipfile.BadZipFile, InputError, NotImplementedError):
                fault = "it is a damaged zip, or too large"
            self.admit(sum(len(member.data) for member in inside))
        yield from inside or [File(name, data, fault, saved)]


def read_download(source: Path) -> list[Upload]:
    reader = _Reader(source)
    try:
        if source.suffix == ".ipynb" and source.is_file():
            files = [File(source.name, source.read_bytes(), "", 0.0)]
        else:
            files = list(reader.folder() if source.is_dir() else reader.archive(source, ""))
    except (zipfile.BadZipFile, FileNotFoundError):
        raise InputError(
            f"{source} is neither a folder nor a sound zip. Give the file that you downloaded."
        ) from None
    if not files:
        raise InputError(f"{source} has no files in it. Download the submissions again.")
    return [_named(file) for file in files]
