"""Where the notebooks and data are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
WORKBOOK = _PACKAGE / "workbook" if (_PACKAGE / "workbook").is_dir() else _PACKAGE.parents[1]
DATA = WORKBOOK / "data"
