"""The make-up of the paper's base: a centred column, and a row of bolts outside each flange. Sizes are in mm."""

from dataclasses import dataclass

from xl_udfs.base_plate.sizes import Section, shank_area
from xl_udfs.cells import Number, OutOfRange

PAPER = "Kim and Lee (2005)"
STEEL_MODULUS, POISSON = 210_000.0, 0.3

AXIAL = Number("kN", "Axial load, compression positive", "축력(압축 +)", at_least=-1e6, at_most=1e6)
MOMENT = Number("kN·m", "Moment", "모멘트", at_least=-1e6, at_most=1e6)
WIDTH = Number(
    "mm", "Plate width, along the flanges", "플레이트 폭(플랜지 방향)", at_least=50, at_most=10_000
)
LENGTH = Number("mm", "Plate length, along the web", "플레이트 길이(웨브 방향)", at_least=50, at_most=10_000)
THICKNESS = Number("mm", "Plate thickness", "플레이트 두께", at_least=3, at_most=2000)
# These two have no lower bound, so that a bolt off the plate is refused in those words.
EDGE = Number("mm", "Bolt row to the plate's end", "볼트 열에서 플레이트 끝까지 거리", at_most=10_000)
SIDE = Number("mm", "Outer bolt to the plate's side", "바깥 볼트에서 플레이트 옆면까지 거리", at_most=10_000)
COUNT = Number(
    "", "Bolts in each of the two rows", "한 열의 볼트 수(양쪽 2열)", at_least=1, at_most=20, whole=True
)
BOLT_LENGTH = Number(
    "mm", "Length over which a bolt stretches", "볼트의 늘음 길이", at_least=20, at_most=5000
)
MODULUS = Number("MPa", "Young's modulus of the steel", "강재의 탄성계수", at_least=150_000, at_most=250_000)
PLATE_FY = Number("MPa", "Yield strength of the plate", "플레이트의 항복강도", at_least=150, at_most=1000)
BOLT_FY = Number("MPa", "Yield strength of the bolts", "볼트의 항복강도", at_least=150, at_most=1300)
BOLT_FU = Number("MPa", "Tensile strength of the bolts", "볼트의 인장강도", at_least=250, at_most=1500)
FCK = Number("MPa", "Concrete strength", "콘크리트 설계기준압축강도", at_least=10, at_most=120)


def check_rows(length: float, edge: float, radius: float = 0.0) -> None:
    if edge <= radius:
        raise OutOfRange(
            f"the bolts are outside the plate: their centres are {edge:g} mm from its end",
            f"볼트가 플레이트 밖에 있습니다. 볼트 중심에서 플레이트 끝까지 {edge:g} mm입니다",
            "edge",
        )
    if edge >= length / 2:
        raise OutOfRange(
            f"the bolts are inside the column: {edge:g} mm from the end is at or past the middle of the plate",
            f"볼트가 기둥 안에 있습니다. 끝에서 {edge:g} mm는 플레이트의 중앙이거나 그 너머입니다",
            "edge",
        )


def check_column(depth: float, flange_width: float, width: float, length: float) -> None:
    for name, plate, column in (("length", length, depth), ("width", width, flange_width)):
        if plate < column:
            raise OutOfRange(
                f"the column, {column:g} mm, does not fit on {plate:g} mm of plate",
                f"기둥({column:g} mm)이 플레이트({plate:g} mm)보다 큽니다",
                name,
            )


@dataclass(frozen=True)
class PaperBase:
    """``side`` is None where it equals ``edge``. A row of one bolt has it on the web's line."""

    section: Section
    width: float
    length: float
    thickness: float
    diameter: float
    count: int
    edge: float
    side: float | None = None

    def __post_init__(self) -> None:
        check_column(self.section.depth, self.section.width, self.width, self.length)
        check_rows(self.length, self.edge, self.diameter / 2)
        if self.arm <= self.diameter / 2:
            row, face = self.length / 2 - self.edge, self.section.depth / 2
            raise OutOfRange(
                f"the bolts are inside the column: the row is {row:g} mm from the centre, and must clear "
                f"the flange's face at {face:g} mm by more than a bolt's radius",
                f"볼트가 기둥 안에 있습니다. 볼트 열이 중심에서 {row:g} mm인데, 플랜지 바깥면({face:g} mm)에서 "
                "볼트 반지름보다 더 떨어져야 합니다",
                "edge",
            )
        if self.side_distance <= self.diameter / 2:
            raise OutOfRange(
                f"the outer bolts are outside the plate: their centres are {self.side_distance:g} mm from its side",
                f"바깥 볼트가 플레이트 밖에 있습니다. 볼트 중심에서 옆면까지 {self.side_distance:g} mm입니다",
                "side",
            )
        if self.count > 1 and self.spacing <= self.diameter:
            raise OutOfRange(
                f"{self.count} bolts of {self.diameter:g} mm do not fit in a row {self.side_distance:g} mm "
                f"from each side of a plate {self.width:g} mm wide",
                f"폭 {self.width:g} mm 플레이트에 옆면 거리 {self.side_distance:g} mm로는 지름 {self.diameter:g} mm "
                f"볼트 {self.count}개가 들어가지 않습니다",
                "per_row",
            )

    @property
    def side_distance(self) -> float:
        if self.count == 1:
            return self.width / 2
        return self.edge if self.side is None else self.side

    @property
    def spacing(self) -> float:
        return (self.width - 2 * self.side_distance) / max(self.count - 1, 1)

    @property
    def arm(self) -> float:
        """From a row to the flange's outer face."""
        return (self.length - self.section.depth) / 2 - self.edge

    @property
    def row_area(self) -> float:
        return self.count * shank_area(self.diameter)

    @property
    def bolts(self) -> list[tuple[float, float]]:
        """x along the web and y along the flanges, from the centre."""
        row, first = self.length / 2 - self.edge, self.side_distance - self.width / 2
        return [(x, first + index * self.spacing) for x in (-row, row) for index in range(self.count)]
