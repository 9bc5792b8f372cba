"""python-sat lets C++'s bad_alloc escape, which aborts. This ends the process in words instead."""

import ctypes
import os
from contextlib import suppress

import pysolvers

_MESSAGE = b"cubaug: error: out of memory; the graph is too large for this machine\n"
_STATUS = 2  # as for a MemoryError
_Handler = ctypes.CFUNCTYPE(None)


def _install() -> object:
    """The handler runs only where the process would abort otherwise."""
    runtime = ctypes.CDLL(pysolvers.__file__)
    set_terminate, thrown_type = (
        runtime["_ZSt13set_terminatePFvvE"],
        runtime["__cxa_current_exception_type"],
    )
    set_terminate.restype, thrown_type.restype = _Handler, ctypes.c_void_p
    bad_alloc = ctypes.addressof(ctypes.c_char.in_dll(runtime, "_ZTISt9bad_alloc"))

    def terminate() -> None:
        if thrown_type() == bad_alloc:
            with suppress(OSError):
                os.write(2, _MESSAGE)
            os._exit(_STATUS)
        previous()

    handler = _Handler(terminate)
    previous = set_terminate(handler)
    return handler


with suppress(AttributeError, OSError, ValueError):  # Other C++ runtimes have other names.
    _handler = _install()
