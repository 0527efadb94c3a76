"""Where our own files are. A checkout and <prefix>/share/cgilao have the same shape."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "scripts" / "experiment"
SUITES = ROOT / "benchmarks" / "suites"
PUBLISHED = ROOT / "benchmarks" / "published"

# Only a checkout has these.
BUILD_HELPERS = ROOT / "scripts" / "common.sh"
BUILT_PLANNER = ROOT / "build" / "cgilao"

INSTALLED_PLANNER = ROOT.parent.parent / "bin" / "cgilao"
