"""What a form says of an input's range and default."""

from xl_udfs.book.inputs.declaration import Input
from xl_udfs.book.inputs.reading import read_unit
from xl_udfs.book.terms.formulas import BLANK
from xl_udfs.cells import InputError, Number
from xl_udfs.cells.scalars import brief


def hint(item: Input, unit_cell: object = "") -> str:
    """In the unit of the input's cell, or in the conventional one while that names none."""
    spec, default = item.spec, item.default if item.field.optional else None
    allowed = spec.allowed
    if isinstance(spec, Number):
        try:
            unit = read_unit(item, unit_cell)
        except InputError:
            unit = spec.unit
        allowed = spec.allowed_in(unit)
        if isinstance(default, int | float):
            default = f"{brief(spec.in_unit(default, unit))} {unit}".strip().removesuffix(" -")
    return (
        ";  ".join(filter(None, (allowed, "" if default in (None, "") else f"빈칸 blank = {default}")))
        or BLANK
    )
