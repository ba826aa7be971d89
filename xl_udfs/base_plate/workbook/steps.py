"""The calculation, as its steps."""

from functools import partial

from xl_udfs.base_plate.assessment import assess_fully
from xl_udfs.base_plate.proposals import Proposal, propose
from xl_udfs.base_plate.workbook import doubts
from xl_udfs.base_plate.workbook.analysis import study
from xl_udfs.base_plate.workbook.bases import Job, read_jobs
from xl_udfs.base_plate.workbook.checks import CHECKS, place_check
from xl_udfs.base_plate.workbook.drawing import draw_base
from xl_udfs.base_plate.workbook.summary import Done, summarise
from xl_udfs.base_plate.workbook.worked_anchors import work_anchors
from xl_udfs.base_plate.workbook.worked_bolts import work_bolts
from xl_udfs.base_plate.workbook.worked_plate import work_bearing, work_plate, work_welded_parts
from xl_udfs.base_plate.workbook.working import Working
from xl_udfs.book import Inputs, Report
from xl_udfs.cells import OutOfRange, Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted


def design(inputs: Inputs, report: Report) -> None:
    jobs = read_jobs(inputs)
    _check_worked_type(inputs, jobs)
    done, proposals = _assess_all(inputs, report, [job for job in jobs if job.rows])
    worked, has_study = _worked(inputs, done), inputs["study"].value == "yes"
    summarise(report, done, worked, proposals, has_study)
    placed: set[str] = set()
    for job, found in worked:
        mark = f"{job.source.name} " * bool(job.source.name)
        report.sketch.picture(
            f"Plan and section {mark}(mm)",
            f"평면과 단면 {mark}(mm)",
            partial(draw_base, job.base),
            height=6.0,
        )
        work = Working(report, job.source, found)
        for step in (work_bearing, work_plate, work_welded_parts, work_bolts, work_anchors):
            step(work)
            work.end_step()
        placed |= work.placed
    for name in (name for name in CHECKS if name not in placed):
        place_check(report, name, [(job.source.name, found) for job, found in done])
    # The assessment has every check that a base calls for.
    report.not_triggered(*(shown.rule for shown in CHECKS.values()))
    doubts.explain_earthquake(report, done)
    doubts.open_items(report, done, [job for job in jobs if not job.rows])
    doubts.warn(report, done)
    if has_study:
        study(report, done[0][0])


def _assess_all(inputs: Inputs, report: Report, jobs: list[Job]) -> tuple[Done, list[Proposal]]:
    done, proposals = [], []
    for index, job in enumerate(jobs):
        report.progress(
            index / (len(jobs) + 1),
            Text(f"Checking {job.source.name}".strip(), f"{job.source.name} 검토".strip()),
        )
        try:
            found = assess_fully(job.base, job.combinations)
        except OutOfRange as error:
            raise inputs.refuse(inputs.loads.name, *error.reason, job.rows[error.row or 0]) from None
        done.append((job, found))
        proposals.append(propose(job.base, job.combinations))
    return done, proposals


def _check_worked_type(inputs: Inputs, jobs: list[Job]) -> None:
    name = inputs["worked_type"].value
    if folded(name) not in ("", "all", "전체", *(folded(job.source.name) for job in jobs if job.rows)):
        raise inputs.refuse(
            inputs["worked_type"],
            f"no type {quoted(name)} has combinations",
            f"하중조합이 있는 {quoted(name)} 타입이 없습니다",
        )


def _worked(inputs: Inputs, done: Done) -> Done:
    name = folded(inputs["worked_type"].value)
    if not name:
        return [max(done, key=lambda pair: pair[1].ratio)]
    return [pair for pair in done if folded(pair[0].source.name) == name] or done
