"""Rough bounds, by judgement, on what the model leaves out. They say where it matters, and pass no member."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from xl_udfs.cells import GRAVITY, Floats
from xl_udfs.pile_frame.layout import BEAM, COLUMN, Joint, Span
from xl_udfs.pile_frame.response import Envelope
from xl_udfs.pile_frame.structure import Structure


def beams_wanting_gravity(structure: Structure, envelope: Envelope) -> Iterator[Span]:
    """Those above ground with none entered, that their share by length of the floor's weight would fail in shear."""
    beams = {index: span for index, span in enumerate(structure.spans) if span.kind == BEAM and span.start[1]}
    weights = GRAVITY * structure.frame.mass[structure.above_ground]
    reserves = structure.shear_strengths - envelope.shears
    lengths: dict[int, float] = defaultdict(float)
    for span in beams.values():
        lengths[span.start[1]] += span.length
    for index, span in beams.items():
        shear = weights[span.start[1] - 1] * span.length / lengths[span.start[1]] / 2
        if span.gravity_shear is None and shear > reserves[index] >= 0:
            yield span


def span_hinges(
    structure: Structure, envelope: Envelope, strengths: Sequence[float | None]
) -> Iterator[tuple[Span, float]]:
    """Beams that would yield within the span, with the moment there. ``strengths`` are each section's, if known."""
    for span, member, moment in zip(structure.spans, structure.frame.members, envelope.sagging, strict=True):
        if moment and moment > (strengths[span.placement.section or 0] or member.bending.yielding[0]):
            yield span, moment


def overturning_loads(spans: Sequence[Span], shears: Sequence[float]) -> list[float]:
    """The change of each column's axial load if all the beams above had these shears at once; 0 for the others."""
    lifts: dict[Joint, float] = defaultdict(float)
    for span, shear in zip(spans, shears, strict=True):
        if span.kind == BEAM:
            lifts[span.start] += shear
            lifts[span.end] -= shear
    carried: dict[Joint, float] = defaultdict(float)
    for span in sorted((span for span in spans if span.kind == COLUMN), key=lambda span: -span.start[1]):
        carried[span.start] = carried[span.end] + lifts[span.end]
    return [abs(carried[span.start]) if span.kind == COLUMN else 0.0 for span in spans]


def overturned_columns(
    structure: Structure, envelope: Envelope, loads: Floats, squash: Sequence[float]
) -> Iterator[tuple[Span, float, float]]:
    """Columns pressed well past the formulas' range, or pulled so that they would yield; with N and its change.

    ``loads`` has N for each row that places columns, and ``squash`` b D Fc for each section.
    """
    spans = structure.spans
    at_rest = [abs(s.hogging[0] - s.hogging[1]) / s.length if s.kind == BEAM else 0.0 for s in spans]
    swaying = (envelope.shears - structure.gravity_shears - at_rest).clip(0)
    for index, (span, change) in enumerate(
        zip(spans, overturning_loads(spans, swaying.tolist()), strict=True)
    ):
        if span.kind != COLUMN:
            continue
        axial = loads[span.placement.row]
        reserve = structure.frame.members[index].bending.yielding[0] - envelope.moments[index].max()
        pulled = change > axial and 0.5 * span.placement.depth * change > reserve
        if pulled or axial + change > max(0.5 * squash[span.placement.section or 0], 1.25 * axial):
            yield span, axial, change
