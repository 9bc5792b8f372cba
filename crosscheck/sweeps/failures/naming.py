"""How a user's own code would name their function, so that a line which repeats a failure runs."""

import ast
import inspect
from collections.abc import Mapping
from types import ModuleType
from typing import Any


def expression_for(function: Any, namespace: Mapping[str, Any]) -> str | None:
    """An expression that gives the function in that namespace, or else just its name."""
    if function is None:
        return None
    own_name = getattr(function, "__name__", type(function).__name__)
    if namespace.get(own_name) is function:
        return own_name
    # A prompt binds names with an underscore to its latest results.
    lasting = {name: value for name, value in namespace.items() if name[:1] != "_"}
    for name, value in lasting.items():
        if value is function:
            return name
    for name, value in lasting.items():
        is_its_module = type(value) is ModuleType and vars(value).get(own_name) is function
        if is_its_module or (inspect.ismethod(function) and value is function.__self__):
            return f"{name}.{own_name}"
    return (_lambda_source(function) if own_name == "<lambda>" else None) or own_name


def _lambda_source(function: Any) -> str | None:
    """None if its source is gone, or if a lambda with the same arguments begins in its line too."""
    try:
        tree = ast.parse("".join(inspect.findsource(function)[0]))
    except (OSError, SyntaxError, TypeError):
        return None
    code = function.__code__
    arguments = list(code.co_varnames[: code.co_argcount])
    found = [
        x
        for x in ast.walk(tree)
        if isinstance(x, ast.Lambda)
        and x.lineno == code.co_firstlineno
        and [argument.arg for argument in (*x.args.posonlyargs, *x.args.args)] == arguments
    ]
    return ast.unparse(found[0]) if len(found) == 1 else None
