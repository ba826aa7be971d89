"""A formula without its unit factors, which are found by dimensional analysis.

The calculation works on plain numbers, so Fy t² / 4 in kN·m/m is typed ``fy * t**2 / 4000``. Every reading of such
constants as a number times a unit factor is tried, and one is kept under which all the units agree. So a printed
formula always equals the one that was calculated.

An empirical formula, such as √fck b d / 6, agrees in no reading. It holds for plain numbers in one system of units,
so its values are given in the system that leaves it simplest.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from xl_udfs.book.pdf.formula import Formula, Step, Value, values_in
from xl_udfs.book.terms.expansion import FUNCTIONS, TRIGONOMETRIC
from xl_udfs.cells import BadValue
from xl_udfs.cells.units import GRAVITY, size_and_dimension

Dimension = tuple[tuple[str, float], ...]

# The standards' formulas take these as they stand: RH in %, A in g, t in days.
_AS_THEY_STAND = ("%", "g", "day", "deg", "°C")
_ALIKE = ("+", "-", "min", "max", "<=", "abs", "neg")
_ROOTS = {"sqrt": 1 / 2, "∛": 1 / 3}
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_KEPT, _CHANGED, _CONVERTED = (
    10.0,
    1.0,
    0.1,
)  # what a factor left in, one taken out and a converted value cost


class Measure(NamedTuple):
    """The printed value is the calculation's plain number times 10 ** scale."""

    dimension: Dimension = ()
    scale: float = 0.0

    def times(self, other: "Measure", power: float = 1) -> "Measure":
        powers = dict(self.dimension)
        for name, own in other.dimension:
            powers[name] = round(powers.get(name, 0) + power * own, 9)
        return Measure(
            tuple(sorted((n, p) for n, p in powers.items() if p)), round(self.scale + power * other.scale, 7)
        )


class System(NamedTuple):
    force: str
    length: str
    stress: str


class Reading(NamedTuple):
    """``plain_unit`` is that of an empirical formula's result; None where the units go through the arithmetic."""

    formula: Formula
    plain_unit: str | None = None


Readings = dict[Measure, tuple[float, Formula]]
_SYSTEMS = System("N", "mm", "MPa"), System("kN", "m", "kPa"), System("kgf", "cm", "kgf/cm²")
_PURE = Measure()


@cache
def _measure(unit: str) -> Measure:
    try:
        if unit in _AS_THEY_STAND:
            raise BadValue(unit, unit)
        size, (force, length, time, _, heat) = size_and_dimension(unit)
    except BadValue:
        return Measure(((unit, 1),))
    powers = {"force": force, "length": length, "time": time, "°C": heat}
    return _PURE.times(Measure(tuple(powers.items()), math.log10(size)))


def _in_system(unit: str, system: System) -> tuple[str, float]:
    """The system's unit of the same kind, and the factor that converts to it."""
    powers = dict(_measure(unit).dimension)
    force, length, time = (int(powers.pop(name, 0)) for name in ("force", "length", "time"))
    if powers or not (force or length) or max(map(abs, (force, length, time))) > 4:
        return unit, 1.0
    sizes = ((system.force, force), (system.length, length), ("s", time))
    over, under = ("·".join(n + _POWERS[abs(p)] for n, p in sizes if p * sign > 0) for sign in (1, -1))
    own = (
        system.stress if (force, length, time) == (1, -2, 0) else "/".join(filter(None, (over or "1", under)))
    )
    factor = size_and_dimension(unit)[0] / size_and_dimension(own)[0]
    return (unit, 1.0) if math.isclose(factor, 1) else (own, factor)


def _splits(constant: float) -> Iterator[float]:
    """What may be left of a constant once a unit factor is taken out of it: 4 of 4000, 0.5 of 500."""
    if constant <= 0 or constant == 1:
        return
    if any(math.isclose(10 ** round(math.log10(ratio)), ratio) for ratio in (constant, constant / GRAVITY)):
        yield 1.0
    for power in (3, 6, 9, 12):
        left = constant / 10**power
        if left == 0.5 or (left == int(left) and 1 < left <= 64):
            yield left


def _is_factor(value: Value) -> bool:
    """Whether a constant looks like a unit factor. 10 and 0.01 are as often the standard's own."""
    return value.is_plain and any(_splits(value.value)) and value.value not in (0.01, 0.1, 1, 10, 100)


def _constant(formula: Formula) -> float | None:
    if isinstance(formula, Value):
        return formula.value if formula.is_plain else None
    values = [_constant(part) for part in formula.parts]
    return None if formula.is_look_up or None in values else float(FUNCTIONS[formula.name](*values))


class _Analysis:
    """With ``system`` None the dimensions must agree; ``units`` are those that a bare limit may be given."""

    def __init__(self, system: System | None, units: Mapping[Measure, str]) -> None:
        self.system, self.units = system, units

    def measure(self, unit: str) -> Measure:
        if self.system is None:
            return _measure(unit)
        return _PURE.times(Measure((), math.log10(_in_system(unit, self.system)[1])))

    def readings(self, formula: Formula) -> Readings:
        best: Readings = {}
        for measure, cost, read in (
            self._value(formula) if isinstance(formula, Value) else self._step(formula)
        ):
            if cost < best.get(measure, (math.inf,))[0]:
                best[measure] = cost, read
        return best

    def _value(self, value: Value) -> Iterator[tuple[Measure, float, Formula]]:
        if value.is_plain:
            yield _PURE, _KEPT * _is_factor(value), value
            for left in _splits(value.value):
                yield _PURE.times(Measure((), math.log10(left / value.value))), _CHANGED, Value("", left)
        elif self.system is None or not isinstance(value.value, int | float):
            yield self.measure(value.unit), 0, value
        else:
            unit, factor = _in_system(value.unit, self.system)
            yield (
                self.measure(value.unit),
                _CONVERTED * (factor != 1),
                Value(value.symbol, value.value * factor, unit),
            )

    def _step(self, step: Step) -> Iterator[tuple[Measure, float, Formula]]:
        name, parts = step.name, step.parts
        if step.is_look_up:
            if self.system is None or self.measure(step.unit) == _PURE:
                yield self.measure(step.unit), 0, step
        elif name in ("*", "/"):
            for (a, (cost, left)), (b, (more, right)) in product(*(self.readings(p).items() for p in parts)):
                yield a.times(b, 1 if name == "*" else -1), cost + more, Step(name, (left, right))
        elif (power := _ROOTS.get(name, _constant(parts[1]) if name == "^" else None)) is not None:
            for measure, (cost, base) in self.readings(parts[0]).items():
                yield _PURE.times(measure, power), cost, Step(name, (base, *parts[1:]))
        else:
            yield from self._alike(step)

    def _alike(self, step: Step) -> Iterator[tuple[Measure, float, Formula]]:
        """The terms of a sum have one measure. The argument of any other function has none, or is an angle."""
        each = [self.readings(part) for part in step.parts]
        if step.name in _ALIKE:
            measures = list(dict.fromkeys(measure for readings in each for measure in readings))
        else:
            measures = [_PURE, self.measure("deg")] if step.name in TRIGONOMETRIC else [_PURE]
        for measure in measures:
            found = [self._as(measure, *pair) for pair in zip(step.parts, each, strict=True)]
            if all(found):
                costs, parts = zip(*filter(None, found), strict=True)
                yield measure if step.name in _ALIKE else _PURE, sum(costs), Step(step.name, parts)

    def _as(self, measure: Measure, part: Formula, readings: Readings) -> tuple[float, Formula] | None:
        """A bare number beside a quantity is in that quantity's unit, as the 70 of min(fck, 70)."""
        if not (isinstance(part, Value) and part.is_plain):
            return readings.get(measure)
        if measure == _PURE or part.value == 0:
            return 0, part
        return (0, part._replace(unit=self.units[measure])) if measure in self.units else None


def _is_one(formula: Formula) -> bool:
    return isinstance(formula, Value) and formula.is_plain and formula.value == 1


def _tidied(formula: Formula) -> Formula:
    """Without the factors of 1."""
    if isinstance(formula, Value):
        return formula
    parts = tuple(map(_tidied, formula.parts))
    if formula.name in ("*", "/") and _is_one(parts[1]):
        return parts[0]
    return parts[1] if formula.name == "*" and _is_one(parts[0]) else formula._replace(parts=parts)


def _factors_left(formula: Formula) -> int:
    return sum(map(_is_factor, values_in(formula)))


def without_factors(formula: Formula, unit: str | None) -> Reading:
    """``unit`` is the result's; None for an inequality."""
    units = {_measure(each): each for each in (unit, *(v.unit for v in values_in(formula))) if each}
    readings = _Analysis(None, units).readings(formula)
    wanted = list(readings) if unit is None else [_measure(unit), *[Measure((), -2)] * (unit == "%")]
    if agreeing := [readings[measure] for measure in wanted if measure in readings]:
        return Reading(_tidied(min(agreeing, key=lambda found: found[0])[1]))
    options = [(_factors_left(formula), 0.0, formula, unit or "")]
    for system in _SYSTEMS if unit is not None else ():
        analysis = _Analysis(system, {})
        if found := analysis.readings(formula).get(analysis.measure(unit or "")):
            options.append((_factors_left(found[1]), *found, _in_system(unit or "", system)[0]))
    *_, simplest, plain_unit = min(options, key=lambda option: option[:2])
    return Reading(_tidied(simplest), plain_unit)
