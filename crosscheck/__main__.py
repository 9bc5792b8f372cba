"""`python -m crosscheck` is `cubaug crosscheck`."""

import sys

from cubaug.cli import main

if __name__ == "__main__":
    sys.exit(main(["crosscheck", *sys.argv[1:]]))
