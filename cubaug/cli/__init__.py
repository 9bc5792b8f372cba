"""The command `cubaug`."""

import sys

# As in `console`, which may be the very module that fails to load.
_BAD_INPUT, _INTERRUPTED = 2, 130


def main(argv: list[str] | tuple[str, ...] | None = None) -> int:
    """All is imported within the `try`, so that Ctrl-C and a hidden package end in words."""
    try:
        from cubaug.shadows import explaining_shadows

        with explaining_shadows():
            from cubaug.cli.console import run_command
            from cubaug.cli.parser import build_parser

            return run_command(build_parser(sys.argv[1:] if argv is None else argv), argv)
    except KeyboardInterrupt:
        message, status = "interrupted", _INTERRUPTED
    except ImportError as error:
        message, status = f"error: {error}", _BAD_INPUT
    if sys.stderr is not None:
        print(f"cubaug: {message}", file=sys.stderr)
    return status
