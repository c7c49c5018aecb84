"""Settings for the tests and for the kernels that nbval starts."""

import os

# A progress line appears only on a slow machine, and would not match the stored outputs.
os.environ["CENSLAB_PROGRESS"] = "0"
