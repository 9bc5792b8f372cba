"""The checker's conditions, and a switch for each."""

import ast
import sys
from pathlib import Path
from typing import NamedTuple

from certifier import checker
from certifier.checker import graphs

FILES = sorted(Path(checker.__file__).parent.glob("*.py"))


class Condition(NamedTuple):
    module: str
    line: int
    complaint: str

    def __str__(self):
        return f"{self.module}: {self.complaint}"

    def switch_off(self, monkeypatch):
        def unless_here(check):
            return lambda *given: sys._getframe(1).f_lineno == self.line or check(*given)

        for check in (graphs.need, graphs.forbid):
            name = f"{checker.__name__}.{self.module}.{check.__name__}"
            monkeypatch.setattr(name, unless_here(check), raising=False)


CONDITIONS = [
    Condition(file.stem, node.lineno, ast.unparse(node.args[1]))
    for file in FILES
    for node in ast.walk(ast.parse(file.read_text()))
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("need", "forbid")
]
