"""A worker for any function: morcheck audit --worker 'python3 -m morcheck mylib:f'."""

import importlib
import sys

from ._worker import serve

if len(sys.argv) != 2 or ":" not in sys.argv[1]:
    sys.exit("Usage: python3 -m morcheck MODULE:FUNCTION")
module, name = sys.argv[1].split(":", 1)
serve(getattr(importlib.import_module(module), name))
