"""The temporary file into which CaDiCaL writes its proof.

python-sat opens a C stream on the file, and neither closes it nor looks at its errors. Left
open, its last bytes would land at exit in whichever file had the descriptor by then. So the
stream gets a descriptor of its own, and is closed here.

python-sat asks for a proof in text only after CaDiCaL has begun a binary one, so we ask first.
"""

import ctypes
import os
import re
import sys
import tempfile
from itertools import takewhile
from typing import Any

from solver.binding import changed_interface, checked_module
from subcubic.errors import InputError

_libc = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
_STEP = re.compile(r"(d )?(-?[1-9][0-9]* )*0")


def _no_room(cause: str) -> InputError:
    return InputError(
        f"the solver cannot write its proof to the temporary folder ({cause}); "
        "free some space there, or set TMPDIR to another"
    )


class ProofLog:
    def __init__(self, solver: Any) -> None:
        try:
            self._file = tempfile.TemporaryFile()  # noqa: SIM115
            self._descriptor = os.dup(self._file.fileno())
        except OSError as error:
            raise _no_room(error.strerror or "there is none") from None
        module = checked_module()
        module.cadical195_set(solver, "binary", 0)
        try:
            stream = _pointer_in(module.cadical195_tracepr(solver, self), None)
        except (AttributeError, TypeError, ValueError) as error:
            self._file.close()
            raise changed_interface(f"it gives no stream for a proof: {error}") from None
        self._stream = ctypes.c_void_p(stream)

    def fileno(self) -> int:
        return self._descriptor

    def text(self) -> str:
        """The proof as DRAT text, up to the empty clause."""
        if _libc.fflush(self._stream) or _libc.ferror(self._stream):
            raise _no_room("it is full")
        self._file.seek(0)
        return drat_text(self._file.read())

    def close(self) -> None:
        """Only after the solver is gone."""
        _libc.fclose(self._stream)
        self._file.close()


def drat_text(proof: bytes) -> str:
    """The steps up to the empty clause, which CaDiCaL does not always write."""
    steps = list(takewhile(lambda step: step != "0", proof.decode("latin-1").splitlines()))
    if not all(map(_STEP.fullmatch, steps)):
        raise changed_interface("its proof is not in DRAT text")
    return "\n".join([*steps, "0\n"])
