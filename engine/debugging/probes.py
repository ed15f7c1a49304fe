"""Makes a twin of a rule's functions that reports each statement, each test, and the values that a test compared.

A test's operands are reported as they are worked out, so nothing is evaluated twice.
"""

from __future__ import annotations

import ast
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from types import CellType, CodeType, FunctionType, MethodType
from typing import Any

from engine.debugging.source import SourceFile, source_of
from engine.registry.plugin_file import SOURCE

#: The global through which a twin reports.
PROBE = "__probe__"


@dataclass(frozen=True)
class Condition:
    line: int
    text: str
    #: The outcome that turns a candidate away: false, or true for a guard such as `if …: continue`.
    fails_if: bool


class _Probing(ast.NodeTransformer):
    def __init__(self, text: str) -> None:
        self._text, self.conditions = text, list[Condition]()

    def visit_FunctionDef(self, function: ast.FunctionDef) -> ast.AST:
        self.generic_visit(function)
        for node in list(_outside_inner_functions(function)):
            for name in ("body", "orelse", "finalbody"):
                if isinstance(block := getattr(node, name, None), list):
                    setattr(node, name, [part for statement in block for part in _counted(statement)])
        return function

    def visit_If(self, node: ast.If | ast.While) -> ast.AST:
        is_guard = isinstance(node, ast.If) and _turns_away(node.body)
        test = self._probed(node.test, is_guard)
        node.test = ast.Constant(True)
        self.generic_visit(node)
        node.test = test
        return node

    visit_While = visit_If

    def visit_comprehension(self, node: ast.comprehension) -> ast.AST:
        tests, node.ifs = [self._probed(test, False) for test in node.ifs], []
        self.generic_visit(node)
        node.ifs = tests
        return node

    def _probed(self, test: ast.expr, fails_if: bool) -> ast.expr:
        self.conditions.append(Condition(test.lineno, self._written(test), fails_if))
        number = len(self.conditions) - 1
        return _report("test", test, ast.Constant(number), self._operands(test, number))

    def _operands(self, node: ast.expr, number: int) -> ast.expr:
        match node:
            case ast.Constant():
                pass
            case ast.BoolOp():
                node.values = [self._operands(value, number) for value in node.values]
            case ast.UnaryOp(op=ast.Not()):
                node.operand = self._operands(node.operand, number)
            case ast.Compare():
                node.left, *node.comparators = (self._operands(side, number) for side in (node.left, *node.comparators))
            case _:
                return _report("operand", node, ast.Constant(number), ast.Constant(self._written(node)), node)
        return node

    def _written(self, node: ast.expr) -> str:
        return " ".join((ast.get_source_segment(self._text, node) or ast.unparse(node)).split())


def _report(method: str, at: ast.AST, *arguments: ast.expr) -> ast.expr:
    call = ast.Call(ast.Attribute(ast.Name(PROBE, ast.Load()), method, ast.Load()), list(arguments), [])
    return ast.copy_location(call, at)


def _counted(statement: ast.stmt) -> list[ast.stmt]:
    if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant):
        return [statement]
    return [
        ast.copy_location(ast.Expr(_report("ran", statement, ast.Constant(statement.lineno))), statement),
        statement,
    ]


def _outside_inner_functions(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.FunctionDef):
            yield from _outside_inner_functions(child)


def _turns_away(block: list[ast.stmt]) -> bool:
    if any(isinstance(node, ast.Yield | ast.YieldFrom) for statement in block for node in ast.walk(statement)):
        return False
    match block[-1]:
        case ast.Continue() | ast.Break() | ast.Return(value=None | ast.List(elts=[]) | ast.Tuple(elts=[])):
            return True
        case ast.Return(value=ast.Constant(value=value)):
            return not value
    return False


@lru_cache(maxsize=32)
def _probed(file: SourceFile) -> tuple[dict[tuple[str, int], list[CodeType]], list[Condition]]:
    probing, codes = _Probing(file.text), defaultdict(list)
    tree = ast.fix_missing_locations(probing.visit(ast.parse(file.text)))
    waiting = [compile(tree, file.filename, "exec", dont_inherit=True)]
    for code in waiting:
        codes[code.co_qualname, code.co_firstlineno].append(code)
        waiting.extend(constant for constant in code.co_consts if isinstance(constant, CodeType))
    return dict(codes), probing.conditions


def function_of(moves: Any) -> FunctionType | None:
    """The function behind a partial, a method or a callable object."""
    while isinstance(moves, partial):
        moves = moves.func
    found = getattr(moves, "__func__", moves)
    found = found if isinstance(found, FunctionType) else type(moves).__call__
    return found if isinstance(found, FunctionType) else None


class Twins:
    """Twins see a copy of their module's globals, in which its other functions are twins too."""

    def __init__(self, home: dict[str, Any], probe_for: Callable[[SourceFile, list[Condition]], object]) -> None:
        self._home, self._probe_for = home, probe_for
        self._twins: dict[FunctionType, Any] = {}
        self._namespaces: dict[tuple[int, SourceFile], dict[str, Any]] = {}

    def of_rule(self, moves: Any) -> Any:
        if isinstance(moves, partial):
            return partial(self.of_rule(moves.func), *moves.args, **moves.keywords)
        if isinstance(moves, FunctionType) or not (function := function_of(moves)):
            return self._of(moves)
        return MethodType(self._of(function), getattr(moves, "__self__", moves))

    def _of(self, function: Any) -> Any:
        """Anything that cannot have a twin stands for itself."""
        if not isinstance(function, FunctionType):
            return function
        if function in self._twins:
            return self._twins[function]
        old, namespace = function.__code__, function.__globals__
        if not (namespace is self._home or SOURCE in namespace) or not (file := source_of(old, namespace)):
            return function
        codes, conditions = _probed(file)
        same = codes.get((old.co_qualname, old.co_firstlineno), [])
        if len(same) != 1 or (same[0].co_varnames, same[0].co_freevars) != (old.co_varnames, old.co_freevars):
            return function
        copy = self._namespaces.setdefault((id(namespace), file), {})
        held = [(cell, CellType() if _holds_a_function(cell) else cell) for cell in function.__closure__ or ()]
        twin = FunctionType(same[0], copy, function.__name__, function.__defaults__, tuple(new for _, new in held))
        twin.__kwdefaults__, twin.__dict__, self._twins[function] = function.__kwdefaults__, function.__dict__, twin
        for cell, new in held:
            if new is not cell:
                new.cell_contents = self._of(cell.cell_contents)
        if not copy:
            copy[PROBE] = self._probe_for(file, conditions)
            copy.update({name: self._of(value) for name, value in namespace.items()})
        return twin


def _holds_a_function(cell: CellType) -> bool:
    try:
        return isinstance(cell.cell_contents, FunctionType)
    except ValueError:  # not yet assigned
        return False
