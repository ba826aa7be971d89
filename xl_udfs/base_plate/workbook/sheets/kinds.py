"""The kinds of number that several sheets ask for."""

from xl_udfs.cells import Number


def size(en: str, ko: str, least: float = 1, most: float = 10_000) -> Number:
    return Number("mm", en, ko, at_least=least, at_most=most)


def count(en: str, ko: str, least: int, most: int) -> Number:
    return Number("", en, ko, at_least=least, at_most=most, whole=True)


def load(unit: str, en: str, ko: str) -> Number:
    return Number(unit, en, ko, at_least=-1e6, at_most=1e6)
