"""A user's function, as it is now, on its way to a process that starts afresh.

cloudpickle sends a function of a module by its name, and the other process imports the module anew.
It would so lose what has changed since the import. Hence the parcel also holds each place that the
function can reach (inventory.py), and the other process sets those that it finds to differ.
"""

import functools
import io
import marshal
import multiprocessing
import pickle
import sys
from contextlib import suppress
from types import CodeType
from typing import Any, NamedTuple

import cloudpickle

from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.methods.inventory import Inventory, Place, can_be_imported
from subcubic.errors import InputError

_CachedFunction = type(functools.cache(print))


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):  # cloudpickle drops the file name, which a traceback needs.
            return marshal.loads, (marshal.dumps(value),)
        if isinstance(value, _CachedFunction) and not can_be_imported(value):
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _pickled(value: Any) -> bytes:
    file = io.BytesIO()
    _Pickler(file).dump(value)
    return file.getvalue()


class _Held(NamedTuple):
    """What the sender has at a place. `data` is empty for what cannot be sent, such as a lock."""

    place: Place
    digest: str
    data: bytes


class Parcel(NamedTuple):
    """Only the same minor version of Python can unpack it."""

    functions: bytes
    homes: frozenset[str]
    places: list[_Held]


def pack(functions: Functions) -> Parcel:
    try:
        pickled = _pickled(functions)
    except Exception as error:
        raise InputError(
            f"the function cannot be sent to another process ({type(error).__name__}: {error}); "
            "define it in a module that can be imported, or run without jobs, scheduler and "
            "time_limit"
        ) from None
    inventory, places = Inventory.of(*functions), []
    for place, digest in inventory.places.items():
        data = b""
        with suppress(Exception):  # That does no harm if the other process makes the same.
            data = _pickled(place.value())
        places.append(_Held(place, digest, data))
    return Parcel(pickled, inventory.homes, places)


def unpack(parcel: Parcel) -> Functions:
    """InputError, unless this process then has the very functions that were packed."""
    inventory = Inventory(parcel.homes)

    def differing() -> list[_Held]:
        return [held for held in parcel.places if inventory.digest_at(held.place) != held.digest]

    try:
        for place, _, data in differing():
            with suppress(AttributeError, EOFError, TypeError):  # The check below names it.
                setattr(place.owner(), place.name, pickle.loads(data))
        functions: Functions = pickle.loads(parcel.functions)
        unmended = differing()
    except Exception as error:
        raise InputError(
            f"the function cannot be loaded ({type(error).__name__}: {error})"
        ) from None
    if unmended:
        raise InputError(
            f"the function would not be the same: {unmended[0].place} differs after a fresh "
            "import, and cannot be sent"
        )
    return functions


def is_inherited(functions: Functions | None) -> bool:
    """Whether to fork, which hands on any function as it is. That is safe on Linux alone."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    if chosen == "fork":
        return True
    if sys.platform != "linux":
        return False
    pythons_default = multiprocessing.get_all_start_methods()[0]
    if chosen in (None, pythons_default):  # Libraries set the default in passing.
        return functions is not None or pythons_default == "fork"
    try:  # The user's choice gives way only to a function that cannot be sent.
        _pickled(functions)
    except Exception:
        return True
    return False
