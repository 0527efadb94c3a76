"""Where scripts/experiment enters the package."""

import os
import sys

# Python put this folder first on the path, but the package is found from the one above.
sys.path[0] = os.path.dirname(sys.path[0])

from cgilao_experiment.cli import main  # noqa: E402

sys.exit(main())
