"""Set up the workbook and open it. Run `python run.py --help` for the other commands."""

import sys

# Nothing above this check may use syntax that an old Python cannot read.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "This workbook needs Python 3.11 or newer, and this is Python "
        + sys.version.split()[0]
        + ".\nInstall a newer one from python.org, then run this again."
    )

if __name__ == "__main__":
    from tools.launcher import main

    sys.exit(main(sys.argv[1:]))
