"""`python -m pipeflow` is the same as `pipeflow`."""

import sys

from pipeflow.cli import main

sys.exit(main())
