"""The formula of a cell function, read off its Python source so that it is typed only once."""

import ast
import inspect
import re
import textwrap
from collections.abc import Callable
from functools import cache, reduce
from typing import Any, NamedTuple

from xl_udfs.book.terms.nodes import PI, Call, Constant, Operation, Term
from xl_udfs.book.terms.shown_text import Unreadable, read_shown
from xl_udfs.cells import CellFunction, Number

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_FUNCTIONS = {name: name for name in ("sqrt", "exp", "abs", "min", "max", "ceil", "floor", "round")}
_FUNCTIONS |= {name: name for name in ("sin", "cos", "tan", "asin", "acos", "atan")}
_FUNCTIONS |= {"log": "ln", "log10": "log", "minimum": "min", "maximum": "max", "cbrt": "∛", "where": "where"}
_INVISIBLE = ("float", "radians")
_PRINTED_ONLY = ("radians", "ceil", "floor", "round", "cbrt")  # a spreadsheet's would differ
_TESTS = {ast.Lt: ("<", 1), ast.Gt: ("<", -1), ast.GtE: ("<=", -1)}
_SYMBOLS = {"pi": "π", "GRAVITY": "g"}


class _NoFormula(Exception):
    pass


class Exact(NamedTuple):
    formula: Term
    refusals: list[Term]  # the function raises where one of these is true


def exact_formula(call: Call) -> Exact | None:
    """For calculating with, where the function is nothing but arithmetic on plain numbers."""
    specs = (call.function.returns, *(argument.spec for argument in call.function.arguments))
    if not all(isinstance(spec, Number) and not spec.humidity for spec in specs):
        return None
    refusals: list[Term] = []
    try:
        return Exact(_Source(refusals).formula(call.function.raw, list(call.parts)), refusals)
    except _NoFormula:
        return None


def written_out(call: Call) -> Term:
    """The call's formula over its own arguments, for display. One that has none reads as a look-up."""
    declared = call.function.arguments
    parts = [
        _with_unit(part, argument.spec.unit) for part, argument in zip(call.parts, declared, strict=False)
    ]
    named = {argument.name: part for argument, part in zip(declared, parts, strict=False)} | call.inner
    try:
        return read_shown(call.shown, named) if call.shown else _Source().formula(call.function.raw, parts)
    except _NoFormula:
        return Operation(call.function.name, parts)
    except Unreadable:
        # Words and values by turns.
        pieces = enumerate(re.split(r"\{(\w+)\}", call.shown))
        return Operation(
            "words",
            [named[piece] if index % 2 else Constant(None, piece) for index, piece in pieces if piece],
        )


def _with_unit(part: Term, unit: str) -> Term:
    """A plain number that is passed to a function is in its argument's unit."""
    if not (isinstance(part, Constant) and unit):
        return part
    constant = Constant(part.current, part.symbol)
    constant.unit = unit
    return constant


@cache
def _definition(function: Callable[..., Any]) -> ast.FunctionDef:
    tree = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(tree, ast.FunctionDef)
    return tree


class _Source:
    """Reads functions as terms. Given ``refusals``, it passes over nothing: each guard's test is added there."""

    def __init__(self, refusals: list[Term] | None = None) -> None:
        self.refusals = refusals

    def formula(self, function: Callable[..., Any], arguments: list[Term]) -> Term:
        if (term := self._body(function, arguments)) is None:
            raise _NoFormula
        return term

    def _body(self, function: Callable[..., Any], arguments: list[Term]) -> Term | None:
        parameters = inspect.signature(function).parameters.values()
        scope: dict[str, Term] = {
            parameter.name: arguments[index] if index < len(arguments) else Constant(parameter.default)
            for index, parameter in enumerate(parameters)
        }
        module = function.__globals__
        for statement in _definition(function).body:
            match statement:
                case ast.Return(value=ast.expr() as value):
                    return self._term(value, scope, module)
                case ast.Assign(targets=[ast.Name(id=name)], value=value):
                    scope[name] = self._term(value, scope, module)
                case ast.Expr(value=ast.Constant()):
                    continue
                case ast.Expr() | ast.If(body=[ast.Raise()], orelse=[]) if self.refusals is None:
                    continue
                case ast.If(test=test, body=[ast.Raise()], orelse=[]) if self.refusals is not None:
                    self.refusals.append(self._term(test, scope, module))
                case ast.Expr(value=ast.Call(func=ast.Name(id=name), args=given, keywords=[])) if (
                    inspect.isfunction(module.get(name))
                ):
                    self._body(module[name], [self._term(each, scope, module) for each in given])
                case _:
                    raise _NoFormula
        return None

    def _term(self, node: ast.expr, scope: dict[str, Term], module: dict[str, Any]) -> Term:
        def parts(*nodes: ast.expr) -> list[Term]:
            return [self._term(each, scope, module) for each in nodes]

        is_exact = self.refusals is not None
        match node:
            case ast.Constant(value=int() | float() as number):
                return Constant(number)
            case ast.Name(id=name) if name in scope:
                return scope[name]
            case ast.Name(id=name) if isinstance(module.get(name), int | float):
                return _with_unit(
                    Constant(module[name], _SYMBOLS.get(name, "")), "m/s²" * (name == "GRAVITY")
                )
            case ast.Attribute(attr="pi"):
                return PI
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return Operation(_OPERATORS[type(op)], parts(left, right))
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Operation("neg", parts(operand))
            case ast.Compare(left=left, ops=[ast.LtE()], comparators=[right]):
                return Operation("<=", parts(left, right))
            case ast.Compare(left=left, ops=[op], comparators=[right]) if is_exact and type(op) in _TESTS:
                sign, order = _TESTS[type(op)]
                return Operation(sign, parts(left, right)[::order])
            case ast.IfExp(test=test, body=then, orelse=otherwise):
                return Operation("where", parts(test, then, otherwise))
            case ast.Call(
                func=ast.Attribute(value=ast.Name(id=name), attr="raw") | ast.Name(id=name), keywords=[]
            ) if isinstance(module.get(name), CellFunction) or inspect.isfunction(module.get(name)):
                return self.formula(inspect.unwrap(module[name]), parts(*node.args))
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), keywords=[]) if not (
                is_exact and name in _PRINTED_ONLY
            ):
                if name == "hypot" and is_exact:
                    squares = [Operation("^", [part, Constant(2)]) for part in parts(*node.args)]
                    return Operation("sqrt", [reduce(lambda a, b: Operation("+", [a, b]), squares)])
                if name in _INVISIBLE:
                    return parts(*node.args)[0]
                if name in _FUNCTIONS:
                    return Operation(_FUNCTIONS[name], parts(*node.args))
        raise _NoFormula
