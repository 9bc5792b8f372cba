"""Runs the folder as a program, wherever it lies and whatever it is called."""

import os
import sys
from importlib import import_module

if __name__ == "__main__":
    sys.dont_write_bytecode = True
    __path__ = [os.path.dirname(os.path.abspath(__file__))]  # The folder is this package.
    sys.exit(import_module("__main__.command").main(sys.argv[1:]))
