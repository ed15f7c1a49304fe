"""The source of running code: a plug-in's as it was loaded, and anything else as Python has it."""

import ast
import linecache
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import Any

from engine.registry.plugin_file import SOURCE

_ENGINE = Path(__file__).parents[1]


@dataclass(frozen=True, eq=False)
class SourceFile:
    filename: str
    text: str
    tree: ast.Module
    is_plugin: bool

    @property
    def is_ours(self) -> bool:
        return _ENGINE in Path(self.filename).parents

    @property
    def name(self) -> str:
        """It tells nothing of the user's folders."""
        path = Path(self.filename)
        return path.relative_to(_ENGINE.parent).as_posix() if self.is_ours else path.name

    @property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def passage(self, line: int) -> ast.stmt:
        """The innermost function around the line or, for a lambda outside any, its statement."""
        around = [node for node in ast.walk(self.tree) if isinstance(node, ast.stmt) and line in _span(node)]
        functions = [node for node in around if isinstance(node, ast.FunctionDef)]
        return functions[-1] if functions else around[0]


def _span(node: ast.stmt) -> range:
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return range(first, (node.end_lineno or node.lineno) + 1)


def source_of(code: CodeType, namespace: dict[str, Any]) -> SourceFile | None:
    """None for code that has none, such as what was typed at a prompt."""
    is_plugin = SOURCE in namespace and namespace.get("__file__") == code.co_filename
    text = namespace[SOURCE] if is_plugin else "".join(linecache.getlines(code.co_filename, namespace))
    return _parsed(code.co_filename, text, is_plugin) if text else None


@lru_cache(maxsize=64)
def _parsed(filename: str, text: str, is_plugin: bool) -> SourceFile | None:
    try:
        return SourceFile(filename, text, ast.parse(text), is_plugin)
    except SyntaxError:
        return None
