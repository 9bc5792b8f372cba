"""The temporary file into which CaDiCaL writes its proof.

python-sat opens a C stream on the file, and neither closes it nor looks at its errors. Left
open, its last bytes would land at exit in whichever file had the descriptor by then. So the
stream gets a descriptor of its own, and is closed here.
"""

import ctypes
import os
import sys
import tempfile
from typing import Any

import pysolvers

from subcubic.errors import InputError

_libc = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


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
        self._stream = ctypes.c_void_p(
            _pointer_in(pysolvers.cadical195_tracepr(solver, self), None)
        )

    def fileno(self) -> int:
        return self._descriptor

    def text(self) -> str:
        """The proof as DRAT text, up to the empty clause."""
        if _libc.fflush(self._stream) or _libc.ferror(self._stream):
            raise _no_room("it is full")
        self._file.seek(0)
        lines = []
        # A binary step is `a` or `d`, each literal in groups of seven bits, and a zero byte.
        for step in self._file.read().split(b"\0")[:-1]:
            if step == b"a":
                break
            words = ["d"] if step[:1] == b"d" else []
            number = shift = 0
            for byte in step[1:]:
                number |= (byte & 127) << shift
                shift += 7
                if byte < 128:
                    words.append(str(-(number >> 1) if number & 1 else number >> 1))
                    number = shift = 0
            lines.append(" ".join([*words, "0\n"]))
        return "".join(lines) + "0\n"

    def close(self) -> None:
        """Only after the solver is gone."""
        _libc.fclose(self._stream)
        self._file.close()
