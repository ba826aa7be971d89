"""A base as it is designed: its plan, its materials and the engineer's choices."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from xl_udfs.base_plate.bars import Bars
from xl_udfs.base_plate.grades import Steel
from xl_udfs.base_plate.layout import STEEL_MODULUS
from xl_udfs.base_plate.plan import Plan
from xl_udfs.base_plate.sizes import NUT, baseplate_bolt, shank_area

DEFAULT_COLUMN_GRADE = "SS275"


class Seismic(NamedTuple):
    """None is not known."""

    zone: str | None = None
    grade: str | None = None
    overstrength: float | None = None
    response: float | None = None
    storey_height: float | None = None
    amplifies_anchors: bool = True

    @property
    def binds_anchors(self) -> bool | None:
        """KDS 14 20 54 §4.1(3)①."""
        if self.grade == "I":
            return None if self.zone is None else self.zone == "I"
        return None if self.grade is None else self.grade == "special"

    @property
    def is_ductile_system(self) -> bool | None:
        """KDS 14 31 60 §1.2(3)."""
        return None if self.response is None else self.response > 3

    @property
    def may_bind(self) -> bool:
        """False once the data rule out both sets of seismic rules."""
        return (self.binds_anchors, self.is_ductile_system) != (False, False)


class Welds(NamedTuple):
    """Fillet sizes in mm. One that is None is worked out."""

    column: float | None = None
    parts: float | None = None  # of the ribs and the lug
    strength: float | None = None  # Fw
    penetrates: bool = False  # the column has a complete-penetration weld
    is_milled: bool = False


@dataclass(frozen=True)
class Base:
    plan: Plan
    thickness: float
    plate: Steel
    bolt_steel: Steel
    fck: float
    grout: float
    grout_modulus: float
    column_grade: str | None = None
    modulus: float = STEEL_MODULUS
    bolt_length: float | None = None
    reinforcement: str = "reinforced"
    exposure: str = "exposed"
    is_cracked: bool = True
    modular_ratio: float = 15.0
    thread_ratio: float = 0.75
    uniform_block: bool = False
    friction: float = 0.0
    welded_washers: bool = False
    washer: float | None = None
    washer_thickness: float | None = None
    is_hooked: bool = False
    head_area: float | None = None
    hook: float | None = None
    welds: Welds = Welds()  # noqa: RUF009
    tension_bars: Bars | None = None
    shear_bars: Bars | None = None
    seismic: Seismic = Seismic()  # noqa: RUF009

    @property
    def fy(self) -> float:
        return self.plate.yield_at(self.thickness)

    @property
    def column_steel(self) -> Steel:
        return Steel(self.column_grade or DEFAULT_COLUMN_GRADE)

    @property
    def column_fy(self) -> float:
        column = self.plan.weldment.column
        return self.column_steel.yield_at(max(column.web, column.flange))

    @property
    def bolt(self) -> str:
        return f"M{self.plan.diameter:g}"

    @property
    def bolt_fy(self) -> float:
        steel = self.bolt_steel
        return steel.yield_at(self.plan.diameter if steel.grade else steel.typed_for)

    @property
    def overstated(self) -> list[tuple[str, float, float]]:
        """Each typed strength that is above its grade's: the grade, that strength, and the one that is used."""
        plate, bolts = self.plate, self.bolt_steel
        typed = (plate, plate.fy, self.fy), (bolts, bolts.fy, self.bolt_fy), (bolts, bolts.fu, bolts.tensile)
        return [
            (steel.grade, value, used)
            for steel, value, used in typed
            if steel.grade and value and used < value
        ]

    @property
    def shank(self) -> float:
        return shank_area(self.plan.diameter)

    @property
    def threaded(self) -> float:
        return float(baseplate_bolt.raw(self.bolt)[2])

    @property
    def stretch(self) -> float:
        """The length over which a bolt stretches."""
        return self.bolt_length or self.plan.embedment + self.grout + self.thickness

    @property
    def head(self) -> float:
        """The bearing area of a bolt's head: by default a hexagon nut's."""
        return self.head_area or math.sqrt(3) / 2 * (NUT * self.plan.diameter) ** 2 - self.shank

    @property
    def hook_length(self) -> float:
        return self.hook or 3 * self.plan.diameter

    @property
    def washer_depth(self) -> float:
        return self.washer_thickness or self.plan.diameter / 3

    @property
    def concrete_phi(self) -> float:
        """KDS 14 20 54 §4.2(7)③, for breakout and blow-out."""
        return 0.75 if self.reinforcement == "ties" else 0.70
