"""A term as a reviewer reads it in a cell: in symbols, and with the numbers put in."""

import re
from collections.abc import Sequence

from xl_udfs.book.terms.expansion import Branch, condition, is_value, within, written
from xl_udfs.book.terms.formulas import ATOM, RANKS, needs_brackets, rank
from xl_udfs.book.terms.functions import figure
from xl_udfs.book.terms.nodes import Block, Call, Constant, Item, Operation, Pick, Quantity, Taken, Term
from xl_udfs.cells import Language, Row, Text

AS_ENTERED = Text("as entered", "입력값")
_SIGNS = {"+": " + ", "-": " − ", "/": " / ", "<=": " ≤ ", "^": "^"}
_OVER_COLUMN = {"total": "Σ{}", "largest": "max({})", "smallest": "min({})", "mean": "mean({})"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_POWERS = {"2": "²", "3": "³", "4": "⁴"}
_MOST_SLOTS = 99


def symbol_of(value: Term, language: Language | None) -> str:
    """Of a term that is printed as one number. One that has no symbol goes by its label, in brackets."""
    if isinstance(value, Item):
        return symbol_of(value.column, language) + f"({value.row + 1})" * (len(value.column.current) > 1)
    if isinstance(value, Taken):
        return symbol_of(value.column, language)
    if isinstance(value, Operation):
        return _OVER_COLUMN[value.name].format(Notation(language).write(written(value.parts[0])))
    if isinstance(value, Quantity):
        return value.symbol or f"[{value.label.get(language or 'en')}]"
    assert isinstance(value, Call | Pick)
    spec = (value if isinstance(value, Call) else value.call).function.returns
    if isinstance(value, Pick) and isinstance(spec, Row):
        spec = spec.fields[value.index].spec
    return f"[{spec.label.get(language or 'en')}]"


def is_compound(symbol: str) -> bool:
    """Whether a symbol, such as M/Vd, needs brackets under a power or after a slash."""
    return bool(re.search(r"\w[ /+−·]+\w", symbol)) and symbol[0] not in "[√"


class Notation:
    """Writes terms in symbols or, with ``numbers``, as a template whose values are ``slots``."""

    def __init__(self, language: Language | None, numbers: bool = False) -> None:
        self.language, self.numbers = language, numbers
        self.slots: list[Term] = []

    def slot(self, term: Term, bracket_negative: bool = True) -> str:
        if not any(term is known for known in self.slots):
            self.slots.append(term)
        index = next(index for index, known in enumerate(self.slots) if known is term)
        return f"{{{index + 1}{'n' if bracket_negative else ''}}}"

    def write(self, term: Term) -> str:
        """``term`` has been ``written`` out."""
        return self._ranked(term)[0]

    def _ranked(self, term: Term) -> tuple[str, int]:
        if isinstance(term, Constant):
            return self._constant(term), rank(term)
        if isinstance(term, Block):
            return "[" + ", ".join(symbol_of(part, self.language) for part in term.parts) + "]", ATOM
        if is_value(term):
            if self.numbers:
                return self.slot(term), ATOM
            symbol = symbol_of(term, self.language)
            return symbol, RANKS["*"] if isinstance(term, Quantity) and is_compound(symbol) else ATOM
        assert isinstance(term, Operation)
        return self._operation(term) if term.name in RANKS else self._function(term)

    def _constant(self, term: Constant) -> str:
        if term.symbol and (term.symbol == "π" or term.current is None or not self.numbers):
            return term.symbol
        if isinstance(term.current, Text):
            return term.current.get(self.language)
        return figure(term.current, 6) + "°" * (term.unit == "deg")

    def _function(self, term: Operation) -> tuple[str, int]:
        language = self.language or "en"
        if term.name == "either":
            blank = Text("if blank", "비우면").get(language)
            return f"{AS_ENTERED.get(language)} ({blank}: {self.write(term.parts[1])})", 0
        if term.name == "where":
            test, then, otherwise = (self.write(written(part)) for part in term.parts)
            return f"[{test}: {then}; {Text('else', '그 외').get(language)}: {otherwise}]", ATOM
        texts, ranks = zip(*map(self._ranked, term.parts), strict=True) if term.parts else ((), ())
        if term.name == "words":
            return "".join(texts), RANKS["+"]
        if term.name in _FENCES:
            return texts[0].join(_FENCES[term.name]), ATOM
        name = "√" if term.name == "sqrt" else term.name
        bare = name in ("√", "∛", "Σ") and ranks[0] == ATOM
        return name + (texts[0] if bare else f"({', '.join(texts)})"), ATOM

    def _operation(self, term: Operation) -> tuple[str, int]:
        ranked = [self._ranked(part) for part in term.parts]
        texts = [
            f"({text})" if needs_brackets(term, i, inner) else text for i, (text, inner) in enumerate(ranked)
        ]
        if term.name == "neg":
            return "−" + texts[0], RANKS["neg"]
        if term.name == "^" and texts[1] in _POWERS:
            return texts[0] + _POWERS[texts[1]], RANKS["^"]
        if term.name == "^":
            return f"{texts[0]}^{texts[1].replace(' / ', '/')}", RANKS["^"]
        if term.name == "*":
            # a / b · c could be read as a / (b c).
            if isinstance(term.parts[0], Operation) and term.parts[0].name == "/":
                texts[0] = f"({texts[0]})"
            return (" × " if self.numbers or texts[1][0].isdigit() else "·").join(texts), RANKS["*"]
        return _SIGNS[term.name].join(texts), RANKS[term.name]


def adds_nothing(quantity: Quantity, formula: Term) -> bool:
    """Whether a written formula is only a number, or the same symbol over again."""
    source = formula.column if isinstance(formula, Taken | Item) else formula
    if isinstance(source, Quantity):
        return source.symbol in ("", quantity.symbol)
    return isinstance(source, Call | Pick) or (isinstance(source, Constant) and not source.symbol)


def in_symbols(quantity: Quantity, language: Language | None) -> str:
    """The right-hand side of a line with all its branches; "" where the value came from a solver or an input."""
    if quantity.definition is None or adds_nothing(quantity, formula := written(quantity.definition)):
        return ""
    text = Notation(language).write(formula)
    return "" if text == quantity.symbol else text


def is_entered(formula: Term, branches: Sequence[Branch]) -> bool:
    """Whether a line's value is an override."""
    return any(b.choice.name == "either" and b.first and b.choice.parts[0] is formula for b in branches)


def worked_line(
    quantity: Quantity, formula: Term | None, branches: Sequence[Branch], language: Language, row: int = 0
) -> tuple[str, list[Term]]:
    """symbol = formula = numbers = result unit (conditions), as a template and the terms that fill it.

    ``formula`` is what is left of the quantity's definition on ``branches``.
    """
    symbols, numbers = Notation(language), Notation(language, numbers=True)
    steps, notes = [quantity.symbol], []
    if formula is not None and is_entered(formula, branches):
        notes.append(AS_ENTERED.get(language))
    elif formula is not None and not adds_nothing(quantity, formula):
        steps.append(symbols.write(formula))
        values = {id(term): term for term in within(formula) if is_value(term)}.values()
        if not is_value(formula) and 0 < len(values) < _MOST_SLOTS:
            # A choice has no symbol, and reads better by its value alone.
            unnamed = any(isinstance(value, Quantity) and not value.symbol for value in values)
            steps[2 - unnamed :] = [numbers.write(formula)]
    steps.append(f"{numbers.slot(quantity, bracket_negative=False)} {quantity.unit}".strip())
    for left, sign, right in filter(None, (condition(branch, row) for branch in branches)):
        notes.append(f"{symbols.write(left)} {sign} {symbols.write(right)}")
    return " = ".join(dict.fromkeys(filter(None, steps))) + f"   ({'; '.join(notes)})" * bool(
        notes
    ), numbers.slots
