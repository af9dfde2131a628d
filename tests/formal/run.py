"""Usage: run.py [--long]   scripts/formal.sh starts it after the build."""

import os
import sys
import unittest
from pathlib import Path

if "--long" in sys.argv:
    os.environ["ENDGAME_LONG"] = "1"
tests = unittest.defaultTestLoader.discover(str(Path(__file__).parent))
result = unittest.TextTestRunner(stream=sys.stdout).run(tests)
sys.exit(not result.wasSuccessful() or result.testsRun == 0)
