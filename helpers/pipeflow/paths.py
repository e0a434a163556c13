"""Where the notebooks and data are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
WORKBOOK = PACKAGE / "workbook" if (PACKAGE / "workbook").is_dir() else PACKAGE.parents[1]
DATA = WORKBOOK / "data"


def students_workbook() -> dict[str, bytes]:
    """The lectures, the homework and the data, by their paths. The solutions are not among them."""
    patterns = ("notebooks/*.ipynb", "notebooks/homework/*.ipynb", "data/*.*")
    paths = sorted(path for pattern in patterns for path in WORKBOOK.glob(pattern))
    return {path.relative_to(WORKBOOK).as_posix(): path.read_bytes() for path in paths}
