"""The marks, in the form that each learning platform imports."""

from pipeflow.lab.headings import fold
from pipeflow.teaching.grading.marks import Marked
from pipeflow.teaching.grading.owners import Submission
from pipeflow.teaching.roster import Roster
from pipeflow.teaching.spreadsheets import Rows

# The columns by which each knows a student; then the one for our ID, and for a file's key.
_COLUMNS = {
    "Canvas": (("Student", "ID", "SIS User ID", "SIS Login ID", "Section"), "SIS User ID", "ID"),
    "Moodle": (
        ("Identifier", "Full name", "ID number", "Username", "Email address"),
        "ID number",
        "Identifier",
    ),
    "Blackboard": (("Last Name", "First Name", "Username", "Student ID"), "Student ID", "Username"),
    "Brightspace": (("OrgDefinedId", "Username"), "OrgDefinedId", ""),
}
_SIGNS = {
    "Canvas": "sis login id",
    "Brightspace": "end of line indicator",
    "Blackboard": "availability",
    "Moodle": "id number",
}


def platform_of(results: list[Marked], roster: Roster) -> str:
    """By the files' names, or else by the roster's headings. It is empty if neither tells."""
    named = []
    for result in results:
        named += [upload.platform for upload in result.submission.uploads if upload.platform]
    if named:
        return max(named, key=named.count)
    for platform, sign in _SIGNS.items():
        if sign in roster.headings:
            return platform
    return ""


def gradebook(platform: str, title: str, most: int, results: list[Marked], roster: Roster) -> Rows:
    """The table to import, for an assignment with this `title` and at `most` this many marks."""
    if roster.students:  # a platform refuses anyone who is not in the class
        results = [result for result in results if result.submission.student_id in roster.cells]
    identities = [_identity(platform, result.submission, roster) for result in results]
    headings = list(_COLUMNS[platform][0])
    if platform != "Canvas":  # which needs all of its columns, even if they are empty
        headings = [name for name in headings if any(cells[name] for cells in identities)]
    mark_headings = {
        "Canvas": [title],
        "Moodle": ["Grade", "Feedback comments"],
        "Blackboard": [f"{title} [Total Pts: {most} Score]"],
        "Brightspace": [f"{title} Points Grade", "End-of-Line Indicator"],
    }
    rows: Rows = [headings + mark_headings[platform]]
    if platform == "Canvas":
        rows.append(["Points Possible", "", "", "", "", most])
    for cells, result in zip(identities, results, strict=True):
        row: list[object] = [cells[heading] for heading in headings]
        row.append(result.score)
        if platform == "Moodle":
            row.append(result.remarks)
        elif platform == "Brightspace":
            row.append("#")
        rows.append(row)
    return rows


def _identity(platform: str, student: Submission, roster: Roster) -> dict[str, str]:
    """The cells by which the platform knows a student: from the roster, or else from the files."""
    headings, id_heading, key_heading = _COLUMNS[platform]
    as_written = roster.cells.get(student.student_id, {})
    listed = {fold(heading): cell for heading, cell in as_written.items()}
    known = {"Student": student.name, "Full name": student.name}
    if student.student_id not in [listed.get(fold(heading)) for heading in headings]:
        known[id_heading] = student.student_id
    for upload in student.uploads:
        if upload.platform == platform:
            key = upload.key.rpartition("_")[2]
            known[key_heading] = f"Participant {key}" if platform == "Moodle" else key
    cells = {heading: listed.get(fold(heading)) or known.get(heading, "") for heading in headings}
    if platform == "Canvas" and "sis login id" not in listed and known.get("ID"):
        cells |= {"ID": known["ID"], "SIS User ID": ""}  # the roster is not Canvas's own
    return cells
