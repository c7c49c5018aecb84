"""`python -m censlab` is the `censlab` command."""

import sys

from censlab.cli import main

sys.exit(main())
