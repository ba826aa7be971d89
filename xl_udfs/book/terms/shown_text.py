"""The ``shown`` text of a call, read as a formula so that it is printed like any other."""

import re
from collections.abc import Mapping

from xl_udfs.book.terms.nodes import PI, Constant, Operation, Term

_LETTER = "A-Za-zΑ-ΡΤ-Ωα-ω가-힣"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TOKEN = re.compile(
    rf"\s*(\{{\w+\}}|[0-9]+(?:,[0-9]{{3}})*(?:\.[0-9]+)?(?:[Ee][-+]?[0-9]+)?|[{_RAISED}]+"
    rf"|[{_LETTER}](?:,?[{_LETTER}0-9′_])*\(?|\S)"
)
_ASIDE = re.compile(rf"(.*\S)\s*\[([{_LETTER}]\w*) = (.*)\]")
_SIGNS = {"+": "+", "−": "-", "-": "-", "×": "*", "·": "*", "/": "/"}
_FENCES = {"(": (")", ""), "[": ("]", ""), "|": ("|", "abs"), "⌈": ("⌉", "ceil"), "⌊": ("⌋", "floor")}
_PREFIXES = {"√": "sqrt", "∛": "∛", "Σ": "Σ"} | {
    name: name for name in ("sin", "cos", "tan", "cot", "ln", "log", "exp")
}


class Unreadable(Exception):
    pass


def read_shown(text: str, arguments: Mapping[str, Term]) -> Term:
    """A name that is no argument stays a symbol with no value. A closing ``[x = …]`` is put in for x."""
    names: dict[str, Term] = {"π": PI} | {f"{{{name}}}": term for name, term in arguments.items()}
    if aside := _ASIDE.fullmatch(text):
        text, names[aside[2]] = aside[1], read_shown(aside[3], arguments)
    reader = _Reader(_TOKEN.findall(text), names)
    term = reader.sum()
    reader.expect("")
    return term


class _Reader:
    def __init__(self, tokens: list[str], names: Mapping[str, Term]) -> None:
        self.waiting, self.names = tokens[::-1], names

    @property
    def next(self) -> str:
        return self.waiting[-1] if self.waiting else ""

    def take(self) -> str:
        return self.waiting.pop() if self.waiting else ""

    def expect(self, token: str) -> None:
        if self.take() != token:
            raise Unreadable

    def sum(self) -> Term:
        term = self.product()
        while _SIGNS.get(self.next) in ("+", "-"):
            term = Operation(_SIGNS[self.take()], [term, self.product()])
        return term

    def product(self) -> Term:
        term = self.power()
        while self.next not in ("", "+", "−", "-", ",", ";", ")", "]", "|", "⌉", "⌋"):
            term = Operation(_SIGNS[self.take()] if self.next in _SIGNS else "*", [term, self.power()])
        return term

    def power(self) -> Term:
        if _SIGNS.get(self.next) == "-":
            self.take()
            return Operation("neg", [self.power()])
        term = self.atom()
        if self.next == "^":
            self.take()
            return Operation("^", [term, self.power()])
        if (exponent := self.raised()) is None:
            return term
        is_ten = isinstance(term, Constant) and term.current == 10
        return Constant(10**exponent) if is_ten else Operation("^", [term, Constant(exponent)])

    def raised(self) -> int | None:
        if self.next and self.next[0] in _RAISED:
            return int("".join(str(_RAISED.index(digit)) for digit in self.take()))
        return None

    def atom(self) -> Term:
        token = self.take()
        if token in _FENCES:
            closing, name = _FENCES[token]
            term = self.sum()
            self.expect(closing)
            return Operation(name, [term]) if name else term
        if token in _PREFIXES:
            exponent = self.raised()
            term = Operation(_PREFIXES[token], [self.atom()])
            return term if exponent is None else Operation("^", [term, Constant(exponent)])
        if token.endswith("("):
            parts = [self.sum()]
            while self.next in (",", ";"):
                self.take()
                parts.append(self.sum())
            self.expect(")")
            return Operation(token[:-1], parts)
        return self.value(token)

    def value(self, token: str) -> Term:
        in_degrees = self.next == "°" and self.take()
        if token in self.names:
            return self.names[token]
        if re.match(f"[{_LETTER}]", token):
            return Constant(None, token)
        if not re.match("[0-9]", token):
            raise Unreadable
        number = Constant(float(token.replace(",", "")))
        number.unit = "deg" if in_degrees else None
        return number
