"""Step 6a: the ground motions to run, and their fitting to the design spectrum."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from xl_udfs import ground_motion as gm
from xl_udfs.book import Inputs, Term
from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame import motion_sets
from xl_udfs.pile_frame.design_spectrum import Hazard, Spectrum

_ARTIFICIAL = Text("artificial", "인공 합성")
_MAKINGS = {
    "recorded": Text("recorded", "계측 기록"),
    "matched": Text("matched", "스펙트럼 보정"),
    "site response": Text("site response", "부지응답해석"),
}


class Motion(NamedTuple):
    name: str | Text
    record: gm.Record
    source: Text
    cell: Term  # to name if its analysis fails
    origin: str = "matched"
    is_artificial: bool = False
    factor: float = 1.0
    match: gm.Match | None = None

    @property
    def label(self) -> Text:
        return self.name if isinstance(self.name, Text) else Text(self.name, self.name)

    @property
    def making(self) -> Text:
        return _ARTIFICIAL if self.is_artificial else _MAKINGS[self.origin]

    def scaled(self, factor: float) -> "Motion":
        return self._replace(record=self.record.scaled(factor), factor=self.factor * factor)


_OPTIONS = ("unit", "dt", "channel")
_NO_FILE = Text(
    "is blank, but a file's unit, step or channel is given; clear those for an artificial motion",
    "파일이 비어 있는데 단위, 시간간격 또는 채널이 입력되었습니다. 인공 지진파를 쓰려면 함께 비우십시오",
)
Cells = dict[str, Any]


def _target(inputs: Inputs, hazard: Hazard) -> Spectrum:
    if hazard.worst is None:
        raise inputs.refuse(
            inputs.site_sds,
            "is needed to fit motions, since the standard has no spectrum for S6, nor for S above 0.3 g",
            "S6 지반과 0.3 g를 넘는 S에는 기준의 스펙트럼이 없으므로 지진파를 맞추려면 필요합니다",
        )
    return hazard.worst


def _artificial(inputs: Inputs, hazard: Hazard, rows: list[Cells]) -> list[Motion]:
    if len(rows) > gm.MOTION_COUNT.high:
        most = f"{gm.MOTION_COUNT.high:g}"
        raise inputs.refuse(
            rows[-1]["file"], f"at most {most} motions can be artificial", f"인공 지진파는 {most}개까지입니다"
        )
    drawn = len(rows), inputs.seed.value, inputs.magnitude.value
    with inputs.blame(inputs.seed, site_class=inputs.site_class, s=inputs.effective_acceleration):
        if inputs.artificial_target.value == "building":
            records = motion_sets.artificial(_target(inputs, hazard), *drawn)
        else:
            records = gm.kds_motions(inputs.effective_acceleration.value, inputs.site_class.value, *drawn)
    names = (Text(f"Artificial {number}", f"인공 지진파 {number}") for number in range(1, len(rows) + 1))
    return [
        Motion(name, record, name, cells["file"], is_artificial=True)
        for name, record, cells in zip(names, records, rows, strict=True)
    ]


def _from_file(inputs: Inputs, cells: Cells) -> Motion:
    record = gm.record_in(inputs, cells["file"], *(cells[name] for name in _OPTIONS))
    name = Text(*[Path(cells["file"].value).name] * 2)
    return Motion(name, record, name, cells["file"], inputs.record_origin.value)


def _matched(inputs: Inputs, motion: Motion, target: Spectrum, period: float) -> Motion:
    with inputs.blame(motion.cell):
        match = motion_sets.matched(motion.record, target, period)
    return motion._replace(record=match.matched, origin="matched", match=match)


def _fitted(motions: Sequence[Motion], least: Floats, periods: Floats) -> list[Motion]:
    spectra = gm.spectra_of([motion.record for motion in motions], periods)
    factors = motion_sets.fitting_factors(spectra, least, are_matched=bool(motions[0].match))
    return [motion.scaled(factor) for motion, factor in zip(motions, factors.tolist(), strict=True)]


def _rows(inputs: Inputs) -> list[Cells]:
    """The cells of each motion: the first motion's inputs, then the table's rows."""
    first, table = {"file": inputs.record, "pga": inputs.pga}, inputs.motions
    if inputs.record.value:
        first |= {name: getattr(inputs, f"record_{name}") for name in _OPTIONS}
    elif any(inputs[f"record_{name}"].value for name in _OPTIONS):
        raise inputs.refuse(inputs.record, *_NO_FILE)
    inputs.check_unique(table.name)
    for row, given in enumerate(table.records):
        if given["scale"] == 0 or (given["scale"] and given["pga"]):
            raise inputs.refuse(
                table.scale,
                "must not be 0, nor be given with a peak",
                "0이거나 최대가속도와 함께 입력할 수 없습니다",
                row,
            )
        if not given["file"] and any(given[name] for name in _OPTIONS):
            raise inputs.refuse(table.file, _NO_FILE.en, _NO_FILE.ko, row)
    return [
        *[first] * (1 if inputs.record.value else inputs.artificial_count.value),
        *({name: column[row] for name, column in table.columns.items()} for row in range(len(table))),
    ]


def read_motions(inputs: Inputs, hazard: Hazard, period: float) -> list[Motion]:
    rows, periods = _rows(inputs), motion_sets.checked_periods(period)
    records = [_from_file(inputs, cells) for cells in rows if cells["file"].value]
    blank = [cells for cells in rows if not cells["file"].value]
    artificial = _artificial(inputs, hazard, blank) if blank else []
    if records and inputs.record_fit.value == "match":
        records = [_matched(inputs, motion, _target(inputs, hazard), period) for motion in records]
    share = motion_sets.least_share([motion.origin for motion in records + artificial], peak_in_range=False)
    if records and inputs.record_fit.value != "no":
        records = _fitted(records, share * _target(inputs, hazard).at(periods), periods)
    if artificial and inputs.artificial_target.value == "building":
        artificial = _fitted(artificial, share * _target(inputs, hazard).at(periods), periods)
    motions = []
    for cells in rows:
        motion = (records if cells["file"].value else artificial).pop(0)
        given = {name: cell.value for name, cell in cells.items()}
        factor = given["pga"] / motion.record.pga if given["pga"] else given.get("scale") or 1
        motions.append(motion.scaled(factor)._replace(name=given.get("name", motion.name)))
    return motions
