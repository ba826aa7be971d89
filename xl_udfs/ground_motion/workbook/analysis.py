"""From the workbook's inputs to its motions. The sheets and the export of records both start here."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xl_udfs.book import Inputs
from xl_udfs.cells import Text
from xl_udfs.ground_motion import kds
from xl_udfs.ground_motion.artificial import kds_motions
from xl_udfs.ground_motion.files.times import step_of
from xl_udfs.ground_motion.matched import Match, kds_match
from xl_udfs.ground_motion.passage import Passage, Route
from xl_udfs.ground_motion.record import STEP, Record
from xl_udfs.ground_motion.site_response import Settings
from xl_udfs.ground_motion.soil import Profile
from xl_udfs.ground_motion.workbook.reading import SIZED_BY_MATCHING, curves_in, profile_in, record_in


class Analysis(NamedTuple):
    artificial: bool
    factor: float  # by which the shown motion was scaled
    profile: Profile
    station_profile: Profile | None
    passages: list[Passage]
    number: int  # of the shown motion, from 1

    @property
    def shown(self) -> Passage:
        return self.passages[self.number - 1]

    @property
    def match(self) -> Match | None:
        return self.shown.match


def analyse(inputs: Inputs, progress: Callable[[float, Text], None] = lambda *_: None) -> Analysis:
    curves = curves_in(inputs, inputs.curves)
    profile = profile_in(inputs, inputs.layers, curves)
    if inputs.given_at.value == "bedrock" and inputs["given_depth"].value:
        raise inputs.refuse(
            inputs.given_depth,
            "a bedrock outcrop has no depth; clear this, or say that the motion is given at the station or the site",
            "기반암 노두에는 깊이가 없습니다. 이 칸을 비우거나 입력 위치를 관측소나 대상 부지로 바꾸십시오",
        )
    station = None
    if inputs.given_at.value == "station":
        if not len(inputs.station_layers):
            raise inputs.refuse(
                inputs.station_layers, "the station's layers are missing", "관측소의 지층이 없습니다"
            )
        station = profile_in(inputs, inputs.station_layers, curves)

    progress(0.05, Text("Motions", "입력 지진파"))
    record = _record(inputs)
    motions, shown = ([record], 0) if record is not None else _artificial(inputs)
    if (order := inputs.baseline.value) is not None:
        with inputs.blame(inputs.baseline):
            motions = [motion.baseline_corrected(order) for motion in motions]
    with inputs.blame(inputs.record):
        motions[shown].check_moves()
    unscaled = motions[shown].pga
    if inputs.pga.value is not None:
        motions = [motion.scaled_to(inputs.pga.value) for motion in motions]

    matching = record is not None and inputs.match_record.value == "yes"
    route, passages = _route(inputs, profile, station), []
    for number, motion in enumerate(motions):
        progress(0.5 + 0.4 * number / len(motions), Text("Site response", "지반응답해석"))
        passages.append(_passage(inputs, motion, route, matching))
    return Analysis(record is None, motions[shown].pga / unscaled, profile, station, passages, shown + 1)


def _record(inputs: Inputs) -> Record | None:
    if inputs["record"].value:
        return record_in(inputs, inputs.record, inputs.record_unit, inputs.record_dt, inputs.record_channel)
    return _pasted(inputs) if len(inputs.pasted.acc.value) else None


def _pasted(inputs: Inputs) -> Record:
    table, dt = inputs.pasted, inputs.record_dt.value
    times, blank = table.time.value, np.isnan(table.time.value)
    if inputs["record_unit"].value not in (None, "g"):
        raise inputs.refuse(
            inputs.record_unit,
            "this is a file's unit; leave it blank, and choose the unit of pasted values above their column",
            "파일의 단위입니다. 비워 두고, 직접 입력한 값의 단위는 그 열의 단위 칸에서 고르십시오",
        )
    if len(table) < 2:
        raise inputs.refuse(table, "a motion needs at least two points", "두 점 이상이 필요합니다")
    if blank.all():
        if dt is None:
            raise inputs.refuse(
                inputs.record_dt, "give the time step, or the times", "시간간격이나 시간을 입력하십시오"
            )
        return Record(table.acc.value, dt)
    if blank.any():
        raise inputs.refuse(table.time, "this time is missing", "시간이 비어 있습니다", int(blank.argmax()))
    with inputs.blame(table.time):
        step = STEP.parse(step_of(times, range(1, len(times) + 1)))
    if dt is not None and not math.isclose(dt, step, rel_tol=1e-3):
        raise inputs.refuse(
            inputs.record_dt,
            f"the pasted times are {step:.6g} s apart; leave this blank",
            f"입력한 시간의 간격은 {step:.6g}초입니다. 이 칸을 비워 두십시오",
        )
    return Record(table.acc.value, step)


def _artificial(inputs: Inputs) -> tuple[list[Record], int]:
    count, number = inputs.motion_count.value, inputs.motion_number.value
    if number > count:
        raise inputs.refuse(
            inputs.motion_number, f"there are only {count} motions", f"지진파는 {count}개뿐입니다"
        )
    if inputs.given_at.value != "bedrock":
        raise inputs.refuse(
            inputs.given_at,
            "artificial motions are those of outcropping bedrock; choose bedrock, or give a record",
            "인공지진파는 기반암 노두의 운동입니다. bedrock을 고르거나 지진기록을 입력하십시오",
        )
    s = _s(inputs)
    with inputs.blame(inputs.motion_count):
        return kds_motions(s, "S1", count, inputs.seed.value, inputs.magnitude.value), number - 1


def _s(inputs: Inputs) -> float:
    mapped: float | None = inputs["mapped_acceleration"].value
    return mapped or kds.kds_ground_acceleration(inputs.zone.value, inputs.return_period.value)


def _matched(inputs: Inputs, outcrop: Record) -> Match:
    if inputs.given_at.value == "site":
        raise inputs.refuse(
            inputs.match_record,
            "KDS matches a motion of bedrock; give the record at bedrock or at the station",
            "KDS의 스펙트럼보정은 기반암의 운동에 적용합니다. 입력 위치를 bedrock이나 station으로 바꾸십시오",
        )
    if inputs.given_at.value == "bedrock" and inputs.pga.value is not None:
        raise inputs.refuse(inputs.pga, *SIZED_BY_MATCHING)
    shortest, longest = inputs.match_shortest, inputs.match_longest
    with inputs.blame(inputs.match_record, shortest=shortest, longest=longest):
        return kds_match(outcrop, _s(inputs), "S1", shortest.value, longest.value)


def _route(inputs: Inputs, site: Profile, station: Profile | None) -> Route:
    """An input is read only where it applies, so that the calculation sheet lists no other."""
    given = site.depth, True
    if inputs.given_at.value != "bedrock":
        given = inputs.given_depth.value, inputs.given_kind.value == "outcrop"
    route = Route(site, station, given, (inputs.output_depth.value, inputs.output_kind.value == "outcrop"))
    settings = (
        Settings(False) if inputs.method.value == "linear" else Settings(True, inputs.strain_ratio.value)
    )
    return route._replace(settings=settings._replace(cutoff=inputs.cutoff.value if route.goes_down else None))


def _passage(inputs: Inputs, given: Record, route: Route, matching: bool) -> Passage:
    match = _matched(inputs, given) if matching and route.station is None else None
    motion, station = route.with_room(match.matched if match else given), None
    if route.station is not None:
        with inputs.blame(inputs.station_layers, cutoff=inputs["cutoff"]):
            station, motion = route.down_the_station(motion)
        if matching:
            match = _matched(inputs, motion)
            motion = match.matched
    with inputs.blame(inputs.layers, cutoff=inputs["cutoff"]):
        return route.through_the_site(given, motion, station, match)
