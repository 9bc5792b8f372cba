"""All that a user's function can reach in memory, as digests that are the same in every process.

From the function, we follow the global names in its code, its imports, its closure and its
defaults, and from there the contents of containers and objects, as pickle sees them. We stop at a
library, and note only its name.

Much of what is reached has a *place*: it is an attribute of one of the user's modules, or of a
function or class that can be imported from there. A process that starts afresh has the same places,
but perhaps with other values, as after `mine.MODE = 2`. So each place gets a digest of its own.
"""

import copyreg
import ctypes
import dis
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, partial, reduce
from hashlib import sha256
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from inspect import isroutine
from pathlib import PurePath
from types import CodeType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any, NamedTuple

_OURS = ("cubaug", "crosscheck", "certifier", "exact", "solver", "subcubic")
_OF_A_FUNCTION = ("__code__", "__defaults__", "__kwdefaults__", "__dict__", "__closure__")
_OF_CODE = ("co_code", "co_consts", "co_names", "co_varnames", "co_argcount", "co_exceptiontable")
_LOOK_UP_ANY_NAME = {"globals", "eval", "exec"}
_ForeignFunction: Any = ctypes.CFUNCTYPE(None).__base__
_LONGEST_FILE_NAME = 500
_ABSENT = "no such attribute"


class Place(NamedTuple):
    module: str
    owner_name: str  # that of a function or class in the module, or "" for the module itself
    name: str

    def owner(self) -> Any:
        path = self.owner_name.split(".") if self.owner_name else []
        return reduce(getattr, path, import_module(self.module))

    def value(self) -> Any:
        owner = self.owner()
        if isinstance(owner, FunctionType):
            return _attribute(owner, self.name)
        return vars(owner).get(self.name, _ABSENT)

    def __str__(self) -> str:
        return ".".join(filter(None, self))


class Inventory:
    """`homes` are the functions' packages. They count as the user's even if they are installed."""

    def __init__(self, homes: frozenset[str]) -> None:
        self.homes = homes
        self.places: dict[Place, str] = {}  # with their digests
        self.libraries: set[str] = set()
        self.texts: set[str] = set()  # which may name files
        self.folders: set[str] = set()  # in which the user's code lies
        self._root = ""
        self._waiting: list[Place] = []

    @classmethod
    def of(cls, *functions: Any) -> "Inventory":
        # A predicate such as `nx.is_bipartite` does not make networkx the user's code.
        inventory = cls(frozenset(map(_home, functions)) - {"networkx"})
        inventory._root = _Digester(inventory, at_a_place=False).digest(functions)
        while inventory._waiting:
            if (place := inventory._waiting.pop()) not in inventory.places:
                inventory.places[place] = inventory.digest_at(place)
        return inventory

    def digest_at(self, place: Place) -> str:
        return _Digester(self, at_a_place=True).digest(place.value())

    def digest(self) -> str:
        return digest_of(self._root, *(f"{place} {x}" for place, x in sorted(self.places.items())))

    def reach(self, module: str, owner_name: str, names: Iterable[str]) -> None:
        self._waiting += (Place(module, owner_name, name) for name in names)

    def is_own(self, module: str) -> bool:
        """Whether it is the user's. Either way, it is noted."""
        package = _package(module)
        if package in sys.stdlib_module_names:
            return False
        file = _file_of(module) or _file_of(package) or ""
        is_installed = not {"site-packages", "dist-packages"}.isdisjoint(PurePath(file).parts)
        if package in _OURS or (is_installed and package not in (*self.homes, "__main__")):
            self.libraries.add(package)
            return False
        self.folders.add(os.path.dirname(file))
        if file.endswith(tuple(EXTENSION_SUFFIXES)):
            self.texts.add(file)
        return True


class _Digester:
    """The digest of one value. What has a place counts by its name, and is left to the inventory.

    A function that has no place itself travels with copies of its globals. Only if it is found
    `at_a_place`, as within a decorator, does a fresh process make it anew in its module.
    """

    def __init__(self, inventory: Inventory, at_a_place: bool) -> None:
        self._inventory, self._at_a_place = inventory, at_a_place
        self._known: dict[int, tuple[Any, str]] = {}  # A value is kept, lest its id be used again.

    def digest(self, value: Any) -> str:
        try:
            return self._digest(value)
        except RecursionError:
            return os.urandom(16).hex()  # Nothing can be said to be the same as this.

    def _digest(self, value: Any) -> str:
        kind = type(value)
        if kind is str:
            if len(value) < _LONGEST_FILE_NAME:
                self._inventory.texts.add(value)
            return repr(value)
        if kind is int:
            return hex(value)
        if kind is bytes:
            return sha256(value).hexdigest()
        if value is None or kind in (bool, float, complex):
            return repr(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, "a cycle"
            parts = [self._digest(part) for part in self._parts(value)]
            if isinstance(value, set | frozenset):
                parts.sort()
            self._known[id(value)] = value, digest_of(kind.__name__, *parts)
        return self._known[id(value)][1]

    def _parts(self, value: Any) -> Iterable[Any]:
        if type(value) in (list, tuple, set, frozenset):
            return list(value)
        if isinstance(value, set | frozenset):  # pickle would list it in the order of its hashes
            return type(value), frozenset(value), getattr(value, "__dict__", None)
        if type(value) in (dict, MappingProxyType):
            return list(value.items())
        if isinstance(value, CodeType):
            return [getattr(value, name) for name in _OF_CODE]
        if isinstance(value, ModuleType):
            return self._of_module(value)
        if isinstance(value, type):
            return self._of_class(value)
        if isinstance(value, FunctionType):
            return self._of_function(value)
        if isinstance(value, MethodType):
            return value.__func__, value.__self__
        if isinstance(value, property):
            return value.fget, value.fset
        if isinstance(value, cached_property):
            return [value.func]
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, ctypes.CDLL):
            return [value._name]
        if isinstance(value, _ForeignFunction):
            return getattr(value, "__name__", None), value._objects  # These hold its library.
        if isinstance(value, PurePath):
            return [str(value)]
        return self._of_object(value)

    def _of_module(self, module: ModuleType) -> Iterable[Any]:
        name = module.__name__
        if not self._inventory.is_own(name):
            return [name]
        contents = _own_attributes(module)
        if not _has_places(name, vars(module)):
            return [name, contents]
        self._inventory.reach(name, "", contents)
        return [name]

    def _of_class(self, kind: type) -> Iterable[Any]:
        is_own = self._inventory.is_own(kind.__module__)
        name = f"{kind.__module__}:{kind.__qualname__}"
        if not is_own:
            return [name]
        bases = kind.__bases__
        if self._inventory.is_own(type(kind).__module__):
            bases += (type(kind),)
        if not can_be_imported(kind):
            return [name, bases, _own_attributes(kind)]
        self._inventory.reach(kind.__module__, kind.__qualname__, _own_attributes(kind))
        return [name, bases]

    def _of_function(self, function: FunctionType) -> Iterable[Any]:
        name = f"{function.__module__}:{function.__qualname__}"
        written_in = function.__globals__.get("__name__") or "__main__"
        if not self._inventory.is_own(written_in):
            if hasattr(function, "__wrapped__") and self._inventory.is_own(function.__module__):
                return [name, vars(function)]  # a library's decorator on a function of the user's
            return (
                [name] if can_be_imported(function) else [name, _attribute(function, "__closure__")]
            )

        codes = list(_codes_within(function.__code__))
        used = {name for code in codes for name in code.co_names}
        if used & _LOOK_UP_ANY_NAME:
            used = {name for name in function.__globals__ if not name.startswith("__")}
        global_names = sorted(used & function.__globals__.keys())
        parts: list[Any] = [name, *(x for code in codes for x in self._imported(code, function))]
        if has_a_place := can_be_imported(function):
            self._inventory.reach(function.__module__, function.__qualname__, _OF_A_FUNCTION)
        else:
            parts += [_attribute(function, name) for name in _OF_A_FUNCTION]
        if (has_a_place or self._at_a_place) and _has_places(written_in, function.__globals__):
            self._inventory.reach(written_in, "", global_names)
        else:
            parts += [(name, function.__globals__[name]) for name in global_names]
        return parts

    def _imported(self, code: CodeType, function: FunctionType) -> Iterator[Any]:
        """The user's modules that the code imports as it runs. They are imported now."""
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME" and (
                level.argval or self._inventory.is_own(step.argval)
            ):
                with suppress(Exception):  # Then it fails in the function too, or is never tried.
                    yield __import__(
                        step.argval, function.__globals__, {}, names.argval, level.argval
                    )

    def _of_object(self, value: Any) -> Iterable[Any]:
        attributes = getattr(value, "__dict__", {})
        if "__wrapped__" in attributes and not self._inventory.is_own(type(value).__module__):
            return [attributes["__wrapped__"]]  # as under functools.cache, less what that holds
        try:
            reducer = copyreg.dispatch_table.get(type(value))  # as for a regular expression
            recipe: Any = value.__reduce_ex__(4) if reducer is None else reducer(value)
        except Exception:  # such as a lock or an open file
            return [type(value), attributes]
        if isinstance(recipe, str):  # It goes by its name, as a function of an extension does.
            self._inventory.is_own(getattr(value, "__module__", None) or "builtins")
            return [recipe]
        return [list(part) if i in (3, 4) and part else part for i, part in enumerate(recipe)]


def digest_of(*parts: str) -> str:
    return sha256("\0".join(parts).encode(errors="backslashreplace")).hexdigest()


def can_be_imported(value: Any) -> bool:
    """Whether a fresh process finds this function or class by its name."""
    module = sys.modules.get(getattr(value, "__module__", None) or "__main__")
    if module is None or module.__name__ == "__main__":
        return False
    try:
        return reduce(getattr, value.__qualname__.split("."), module) is value
    except AttributeError:
        return False


def _has_places(module: str, namespace: dict[str, Any]) -> bool:
    return module != "__main__" and getattr(sys.modules.get(module), "__dict__", None) is namespace


def _own_attributes(owner: ModuleType | type) -> dict[str, Any]:
    """Without those that Python keeps for itself, such as the file's path."""
    return {
        name: value
        for name, value in vars(owner).items()
        if not name.startswith("__") or callable(value) or isroutine(value)
    }


def _attribute(function: FunctionType, name: str) -> Any:
    if name != "__closure__":
        return getattr(function, name)
    contents = []
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # It is empty still.
            contents.append(cell.cell_contents)
    return contents


def _codes_within(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes_within(constant)


def _home(function: Any) -> str:
    while isinstance(function, partial):
        function = function.func
    return _package(getattr(function, "__module__", None) or "builtins")


def _package(module: str) -> str:
    return module.partition(".")[0]


def _file_of(module: str) -> str | None:
    """Without importing it."""
    if module in sys.modules:
        return getattr(sys.modules[module], "__file__", None) or next(
            iter(getattr(sys.modules[module], "__path__", ())), None
        )
    if "." in module or (spec := find_spec(module)) is None:
        return None
    return spec.origin or next(iter(spec.submodule_search_locations or ()), None)
