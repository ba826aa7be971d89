"""A worked line as mathematics: symbols, then numbers with their units, then the result."""

from typing import Any, NamedTuple

from xl_udfs.book.pdf.formula import Formula, Step, Value, formula_of, values_in
from xl_udfs.book.pdf.symbols import Node, symbol
from xl_udfs.book.pdf.unit_factors import without_factors
from xl_udfs.book.terms.expansion import applying, condition
from xl_udfs.book.terms.functions import figure
from xl_udfs.book.terms.nodes import Quantity, Term
from xl_udfs.book.terms.notation import AS_ENTERED, adds_nothing, is_compound, is_entered
from xl_udfs.cells import Language, Text, convert

_SUM, _SIGNED, _PRODUCT, _FRACTION, _MEASURED, _POWER, _ATOM = range(7)
_FENCES = {"abs": "|", "ceil": "⌈", "floor": "⌊"}
_ROOTS = {"sqrt": "", "∛": "3"}


class Set(NamedTuple):
    nodes: list[Node]  # a line may break between them
    rank: int

    @property
    def node(self) -> Node:
        return self.nodes[0] if len(self.nodes) == 1 else ["row", *self.nodes]

    def at_least(self, rank: int) -> list[Node]:
        return self.nodes if self.rank >= rank else [["fence", "(", self.node]]


def number(value: Any, unit: str = "", digits: int = 5) -> Node:
    if not isinstance(value, int | float):
        return ["words", figure(value)]
    mantissa, _, exponent = figure(value, digits).replace("-", "−").partition("E")
    return ["number", mantissa, exponent, unit]


def _starts_with_digit(node: Node) -> bool:
    return node[0] == "number" or (node[0] in ("row", "power") and _starts_with_digit(node[1]))


class _Setter:
    def __init__(self, numbers: bool, raised: bool = False) -> None:
        self.numbers, self.raised = numbers, raised

    def set(self, formula: Formula) -> Set:
        if isinstance(formula, Value):
            return self._value(formula)
        if formula.name == "^":
            base, exponent = self.set(formula.parts[0]), _Setter(self.numbers, True).set(formula.parts[1])
            return Set([["power", Set(base.at_least(_ATOM), _ATOM).node, exponent.node]], _POWER)
        if formula.name == "/":
            return self._fraction(*formula.parts)
        parts = [self.set(part) for part in formula.parts]
        match formula.name:
            case "+" | "-":
                sign = "+" if formula.name == "+" else "−"
                return Set([*parts[0].nodes, ["operator", sign], *parts[1].at_least(_PRODUCT)], _SUM)
            case "neg":
                return Set([["sign", "−"], *parts[0].at_least(_PRODUCT)], _SIGNED)
            case "*":
                return self._product(*parts)
        return self._function(formula.name, parts)

    def _value(self, value: Value) -> Set:
        if value.symbol and (not self.numbers or value.symbol == "π" or value.value is None):
            return Set([symbol(value.symbol)], _PRODUCT if is_compound(value.symbol) else _ATOM)
        node = number(value.value, value.unit, 5 if value.symbol else 6)
        if node[0] == "words":
            return Set([node], _ATOM)
        return Set([node], _SIGNED if value.value < 0 else _MEASURED if node[2] or node[3] else _ATOM)

    def _fraction(self, over: Formula, under: Formula) -> Set:
        if isinstance(over, Step) and over.name == "/":
            return self._fraction(over.parts[0], Step("*", (over.parts[1], under)))
        top, bottom = self.set(over), self.set(under)
        if self.raised:
            return Set([*top.at_least(_SIGNED), ["words", "/"], *bottom.at_least(_POWER)], _PRODUCT)
        return Set([["fraction", top.node, bottom.node]], _FRACTION)

    def _product(self, left: Set, right: Set) -> Set:
        first, second = left.at_least(_SIGNED), right.at_least(_PRODUCT)
        # Side by side, 2 and ⅓ would read as a mixed number.
        crossed = (
            self.numbers
            or _starts_with_digit(second[0])
            or (first[-1][0], second[0][0]) == ("number", "fraction")
        )
        return Set(
            [*first, ["operator", "×"] if crossed else ["space"], *second],
            _SIGNED if left.rank == _SIGNED else _PRODUCT,
        )

    @staticmethod
    def _function(name: str, parts: list[Set]) -> Set:
        if name in _ROOTS:
            return Set([["root", _ROOTS[name], parts[0].node]], _POWER)
        if name in _FENCES:
            return Set([["fence", _FENCES[name], parts[0].node]], _ATOM)
        if name == "words":
            return Set([part.node for part in parts], _SUM)
        if name == "Σ":
            return Set([["row", symbol(name), *parts[0].at_least(_FRACTION)]], _PRODUCT)
        listed = [node for part in parts for node in (["comma"], *part.nodes)][1:]
        head = ["words", name] if "_" in name else symbol(name)
        return Set([["call", head, ["row", *listed]]], _ATOM)


def _has_numbers(formula: Formula) -> bool:
    """Whether putting the numbers in says anything, and leaves no symbol unexplained."""
    values = values_in(formula)
    is_known = all(value.value is not None for value in values if value.symbol)
    return isinstance(formula, Step) and is_known and any(value.symbol not in ("", "π") for value in values)


def _condition(left: Term, sign: str, right: Term, row: int, language: Language) -> Node:
    """Such as t = 28 day > t′ = 7 day."""
    sides = tuple(formula_of(side, row, language) for side in (left, right))
    inequality = without_factors(Step("<=", sides), None).formula
    assert isinstance(inequality, Step)
    nodes: list[Node] = []
    for side in inequality.parts:
        nodes += [["relation", sign]] * bool(nodes) + _Setter(False).set(side).nodes
        if _has_numbers(Step("abs", (side,))):
            nodes += [["relation", "="], *_Setter(True).set(side).nodes]
    return ["row", *nodes]


def worked(quantity: Quantity, row: int, language: Language) -> dict[str, Any]:
    """``symbols`` and ``numbers`` are lists of nodes. ``plain`` is the result that an empirical formula's figures
    give, in the units that it holds for."""
    value = quantity.at(row)
    line: dict[str, Any] = {"symbols": [], "numbers": [], "plain": None, "conditions": [], "empirical": False}
    line["symbol"] = symbol(quantity.symbol) if quantity.symbol else None
    line["result"] = number(value.get(language) if isinstance(value, Text) else value, quantity.unit)
    if quantity.definition is None:
        return line
    term, branches = applying(quantity.definition, row)
    inequalities = filter(None, (condition(branch, row) for branch in branches))
    line["conditions"] = [_condition(*inequality, row, language) for inequality in inequalities]
    if is_entered(term, branches):
        line["conditions"].append(["words", AS_ENTERED.get(language)])
    elif not adds_nothing(quantity, term):
        formula, plain_unit = without_factors(formula_of(term, row, language), quantity.unit)
        symbols = _Setter(False).set(formula)
        # A choice has no symbol, and reads better by its value alone.
        is_choice = any(v.symbol.startswith("[") and not v.unit for v in values_in(formula))
        if symbols.node != line["symbol"] and not (is_choice and _has_numbers(formula)):
            line["symbols"] = symbols.nodes
        if _has_numbers(formula):
            line["numbers"] = _Setter(True).set(formula).nodes
            line["empirical"] = plain_unit is not None and not (
                isinstance(formula, Step) and formula.is_look_up
            )
            if plain_unit not in (None, quantity.unit):
                line["plain"] = number(convert(value, quantity.unit, plain_unit), plain_unit)
    return line
