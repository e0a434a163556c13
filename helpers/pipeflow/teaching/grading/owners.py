"""Whose each file is. Where that is in doubt, nobody is given its mark."""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from pipeflow.homework.numbers import plain_id
from pipeflow.lab.headings import fold
from pipeflow.teaching.grading.download import Upload
from pipeflow.teaching.grading.notebooks import code_in, is_homework, typed_id
from pipeflow.teaching.roster import Roster

_LOGIN = re.compile(r"\bid\b|id$|user|login|mail|identif|number|nummer|benutzer|usuario|courriel")


@dataclass
class Submission:
    """One student's, even if they handed nothing in."""

    student_id: str
    name: str
    uploads: list[Upload] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    notebook: Upload | None = None  # the one to mark
    cells: list[str] | None = None  # the code to run
    numbers_id: str = ""  # whose numbers it is marked on
    is_listed: bool = False  # on the roster
    in_doubt: bool = False  # then it has no mark, not even a zero
    is_a_groups: bool = False  # whether its file may be a whole group's
    rivals: list["Submission"] = field(default_factory=list)  # other notebooks, which may earn more

    def doubt(self, why: str) -> None:
        self.in_doubt = True
        self.remarks.append(f"No mark: {why}")


class Proof(IntEnum):
    """What shows that files are a student's, from the weakest to the strongest."""

    NONE = 0
    TYPED_ID = 1
    NAME = 2
    NAME_AND_TYPED_ID = 3
    KEY = 4  # the platform's own number or user name, or an ID in a file's name


@dataclass
class Sender:
    """The files that came from one account, or from one folder."""

    uploads: list[Upload]
    owner: str = ""
    proof: Proof = Proof.NONE
    suspects: set[str] = field(default_factory=set)  # those whose work it may be, if not the owner

    @property
    def first(self) -> Upload:
        return self.uploads[0]

    @property
    def typed(self) -> str:
        """The ID in the latest notebook that has one."""
        for upload in sorted(self.uploads, key=lambda upload: upload.order, reverse=True):
            if typed := typed_id(code_in(upload)):
                return typed
        return ""


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", fold(name))


def _same_name(written: str, name: str) -> bool:
    """In either order, and with the words run together as Canvas has them."""
    theirs, ours = "".join(_words(written)), _words(name)
    turns = ("".join(ours[i:] + ours[:i]) for i in range(len(ours)))
    return bool(theirs) and (theirs in turns or sorted(_words(written)) == sorted(ours))


def _could_be(upload: Upload, name: str) -> bool:
    """Whether the name on a file shares a word with a student's, or either has no name."""
    if not _words(upload.name) or not _words(name):
        return True
    if upload.platform == "Canvas":
        return any(len(word) > 1 and word in fold(upload.name) for word in _words(name))
    return any(len(word) > 1 and word in _words(upload.name) for word in _words(name))


def aliases(roster: Roster, student_id: str) -> set[str]:
    """All that the roster calls a student: numbers, user name and address."""
    cells = roster.cells.get(student_id, {})
    values = [student_id] + [cells[heading] for heading in cells if _LOGIN.search(fold(heading))]
    without_domains = [value.split("@")[0] for value in values]
    return {plain_id(value) for value in values + without_domains} - {""}


class Matcher:
    """Finds students on the roster."""

    def __init__(self, roster: Roster) -> None:
        self.roster, self.names = roster, dict(roster.students)
        self.aliases = {id_: aliases(roster, id_) for id_ in self.names}

    def called(self, word: str) -> set[str]:
        """Those who have this ID, or else this other number, user name or address."""
        word = plain_id(word)
        by_id = {id_ for id_ in self.names if plain_id(id_) == word}
        return by_id or {id_ for id_, known in self.aliases.items() if word in known}

    def by_key(self, upload: Upload) -> set[str]:
        """Those whom a file's name identifies beyond doubt."""
        if upload.platform == "Blackboard":
            # The assignment's title comes first, and both it and a user name may hold underscores.
            words = [upload.key[underscore.end() :] for underscore in re.finditer("_", upload.key)]
        elif not upload.platform:
            parts = upload.path.removesuffix(".ipynb").split("/")
            words = parts + [word for word in re.split(r"[ _\-.()]", parts[-1]) if len(word) > 2]
        else:
            return self._by_platforms_number(upload)
        for word in words:
            if found := self.called(word):
                return found
        return set()

    def _by_platforms_number(self, upload: Upload) -> set[str]:
        if upload.platform != self.roster.platform or not upload.key:
            return set()
        if upload.platform == "Canvas" and upload.anonymous:
            return set()
        found = {id_ for id_, key in self.roster.keys.items() if key == upload.key}
        if upload.platform == "Moodle" and not upload.anonymous:
            # A group's number looks like a student's, so the whole name must be there too.
            written = set(_words(upload.name))
            found = {id_ for id_ in found if self.names[id_]}
            found = {id_ for id_ in found if written >= set(_words(self.names[id_]))}
        return found

    def identify(self, sender: Sender) -> None:
        upload = sender.first
        keyed, typed = self.by_key(upload), self.called(sender.typed)
        named = {id_ for id_, name in self.names.items() if _same_name(upload.name, name)}
        is_exported = bool(upload.platform) and upload.platform == self.roster.platform
        # The export has everyone's number, so a sender without one is not in the class.
        is_outsider = is_exported and bool(self.roster.keys) and not upload.anonymous
        if upload.platform == "Canvas" and not (named or typed or upload.anonymous):
            typed = self.called(upload.key)  # a roster may list Canvas's own numbers
        likely = {id_ for id_ in typed if _could_be(upload, self.names[id_])}

        proofs = [(Proof.KEY, keyed), (Proof.KEY, keyed & typed)]
        proofs.append((Proof.NAME_AND_TYPED_ID, named & typed))
        if not is_outsider:
            proofs.append((Proof.NAME, named))
        if not is_outsider and not named:
            proofs.append((Proof.TYPED_ID, likely))
        for proof, found in proofs:
            if len(found) == 1:
                sender.owner, sender.proof = found.pop(), proof
                return

        sender.suspects = keyed or named or typed
        is_nameless = upload.anonymous or not upload.platform
        may_be_a_group = upload.platform == "Moodle" and not named
        if not keyed and (may_be_a_group or (is_nameless and not typed)):
            sender.suspects = set(self.names)


def _senders(uploads: list[Upload], matcher: Matcher) -> list[Sender]:
    groups: dict[tuple[str, ...], list[Upload]] = {}
    loose = []
    for upload in uploads:
        if upload.platform:
            groups.setdefault((upload.platform, upload.key, upload.name), []).append(upload)
        elif len(found := matcher.by_key(upload)) == 1:
            groups.setdefault(("listed", *found), []).append(upload)
        elif is_homework(cells := code_in(upload)):
            label = plain_id(typed_id(cells) or _label(upload))
            groups.setdefault(("unlisted", label), []).append(upload)
        else:
            loose.append(upload)
    unlisted = [files for (kind, *_), files in groups.items() if kind == "unlisted"]
    for upload in loose:  # a module, some data or a scratch notebook goes with its neighbour
        homes = [files for files in unlisted if upload.is_beside(files[0])]
        for files in homes:
            files.append(upload)
        if not homes and (upload.path.lower().endswith(".ipynb") or code_in(upload)):
            groups.setdefault(("unlisted", plain_id(_label(upload))), []).append(upload)
    return [Sender(files) for files in groups.values()]


def _label(upload: Upload) -> str:
    """What a file's name calls its sender."""
    if upload.platform == "Blackboard":
        return upload.key.rpartition("_")[2]
    if upload.platform == "Canvas" and upload.anonymous:
        return f"anon_{upload.key}"
    if upload.platform:
        return f"{upload.name}_{upload.key}".strip("_")
    folders = [part for part in upload.path.split("/")[:-1] if not re.match("(?i)homework", part)]
    return folders[-1] if folders else upload.path.removesuffix(".ipynb")


def _settle_rivals(senders: list[Sender]) -> None:
    """Two accounts are never one student. The better proof wins, and equal proofs both lose."""
    claims: dict[str, list[Sender]] = {}
    for sender in senders:
        if sender.owner:
            claims.setdefault(sender.owner, []).append(sender)
    for owner, rivals in claims.items():
        best = max(rival.proof for rival in rivals)
        is_tied = sum(rival.proof == best for rival in rivals) > 1
        for rival in rivals:
            if is_tied or rival.proof < best:
                rival.owner, rival.suspects = "", {owner}


def gather(uploads: list[Upload], roster: Roster) -> list[Submission]:
    """The roster's students in its order, then anyone else."""
    matcher = Matcher(roster)
    senders = _senders(uploads, matcher)
    for sender in senders:
        matcher.identify(sender)
    claimed = [sender.owner for sender in senders if sender.owner]
    _settle_rivals(senders)

    students = {id_: Submission(id_, name, is_listed=True) for id_, name in roster.students}
    others = []
    suspects: set[str] = set()
    for sender in senders:
        if sender.owner:
            _hand_over(sender, students[sender.owner])
            if students[sender.owner].is_a_groups:  # Canvas names only one of its members
                suspects |= students.keys()
            continue
        others.append(_stranger(sender, matcher))
        suspects |= sender.suspects
        if sender.first.anonymous and claimed.count(min(sender.suspects, default="")) > 1:
            suspects |= students.keys()  # one of two with the same ID is someone else's
    for id_ in suspects:
        if not students[id_].uploads:
            students[id_].doubt("a group's file, or one whose owner is in doubt, may be theirs.")
    return [*students.values(), *others]


def _hand_over(sender: Sender, student: Submission) -> None:
    upload, student.uploads = sender.first, sender.uploads
    if not upload.name or not student.name or upload.anonymous:
        return
    is_a_group = upload.platform == "Canvas" and not _could_be(upload, student.name)
    if sender.proof is Proof.TYPED_ID:
        student.remarks.append(f"Matched only by the ID that is typed in it: {upload.path}.")
    elif is_a_group:
        student.is_a_groups = True
        student.remarks.append(f"Its file is named for {upload.name}, which may be a group.")


def _stranger(sender: Sender, matcher: Matcher) -> Submission:
    upload, typed = sender.first, sender.typed
    # A listed ID must not head a second row, where it could be taken for that student's.
    label = typed if typed and not matcher.called(typed) else _label(upload)
    stranger = Submission(label, upload.name, sender.uploads)
    has_no_id = not typed and upload.platform not in ("", "Blackboard")
    if sender.suspects or has_no_id:
        stranger.doubt(f"the owner of {upload.path} is in doubt. Find who sent it.")
    elif matcher.names:
        stranger.remarks.append(f"Not matched to the roster: {upload.path}.")
    return stranger
