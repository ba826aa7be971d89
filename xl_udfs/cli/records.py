"""The command that writes a ground motion for other programs."""

import re
import sys
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from xl_udfs import jobs
from xl_udfs.book import Faults, Inputs
from xl_udfs.book.report.blocks import Picture
from xl_udfs.cells import InputError, Scalar, Text
from xl_udfs.ground_motion import (
    PGA,
    RECORD_UNIT,
    SITE_CLASS,
    Match,
    Record,
    kds_match,
    read_record,
    write_record,
)
from xl_udfs.ground_motion.drawing import draw_match
from xl_udfs.ground_motion.files.spectrum import read_spectrum
from xl_udfs.ground_motion.kds import EFFECTIVE
from xl_udfs.ground_motion.matched import LONGEST, SHORTEST, table_match
from xl_udfs.ground_motion.record import BASELINE_ORDER

app = typer.Typer()


class Motion(StrEnum):
    given = "given"
    bedrock = "bedrock"
    surface = "surface"
    output = "output"


@app.command()
def record(
    source: Annotated[
        Path,
        typer.Argument(help="A record file, or a ground_motion workbook (.xlsx or .toml).", readable=False),
    ],
    out: Annotated[
        Path, typer.Argument(help="A new file: .at2, or two columns as .csv or .txt.", readable=False)
    ],
    unit: Annotated[
        str | None, typer.Option(help="The record's unit, if its file does not state it.")
    ] = None,
    dt: Annotated[
        float | None, typer.Option(help="Its time step in s, if its file does not state it.")
    ] = None,
    channel: Annotated[int | None, typer.Option(help="Which channel or column of the file.")] = None,
    motion: Annotated[
        Motion | None, typer.Option(help="Which motion of a workbook; output if left out.")
    ] = None,
    number: Annotated[int | None, typer.Option(help="Which of a workbook's artificial motions.")] = None,
    baseline: Annotated[int | None, typer.Option(help="Remove a baseline of this degree.")] = None,
    pga: Annotated[str | None, typer.Option(help="Scale to this peak, in g or with its unit.")] = None,
    match: Annotated[
        str | None,
        typer.Option(
            help="Match to a 5 % spectrum: S of KDS 17 10 00, in g, or a file of period and Sa in g."
        ),
    ] = None,
    site_class: Annotated[
        str | None, typer.Option(help="The class of the KDS spectrum; S1 if left out.")
    ] = None,
    shortest: Annotated[
        float | None, typer.Option(help="The shortest period to match, in s; T0 for KDS.")
    ] = None,
    longest: Annotated[float | None, typer.Option(help="The longest, in s; 6 if left out.")] = None,
    plot: Annotated[
        Path | None, typer.Option(help="A new .png file, of before and after matching.", readable=False)
    ] = None,
    out_unit: Annotated[str, typer.Option(help="The unit to write columns in.")] = "g",
    heading: Annotated[bool, typer.Option(help="Start columns with a line that names their units.")] = True,
) -> None:
    """Convert, correct, scale or match a record, or export a motion of a ground_motion workbook."""
    if match is None:
        _refuse_options(
            "a record without --match", site_class=site_class, shortest=shortest, longest=longest, plot=plot
        )
    else:
        _refuse_options("--match", pga=pga)
    if plot is not None and (plot.suffix.lower() != ".png" or plot.exists() or not plot.parent.is_dir()):
        raise Faults.one(
            f"--plot must name a new .png file, not {plot}", f"--plot은 새 .png 파일이어야 합니다({plot})"
        )
    if source.suffix.lower() in (".xlsx", ".toml"):
        _refuse_options(source, unit=unit, dt=dt, channel=channel)
        result = _of_workbook(source, motion or Motion.output, number)
    else:
        _refuse_options(source, motion=motion, number=number)
        result = read_record(source, unit, dt, channel)
    if baseline is not None:
        result = result.baseline_corrected(_read("--baseline", BASELINE_ORDER, baseline))
    if pga is not None:
        result = result.scaled_to(_read("--pga", PGA, pga))
    matched = None if match is None else _matched(result, match, site_class, shortest, longest)
    result = matched.matched if matched else result
    write_record(result, out, _read("--out-unit", RECORD_UNIT, out_unit), heading)
    print(f"{out}: {len(result)} points at {result.dt:g} s, peak {result.pga:.4g} g")
    if matched:
        periods, ratio = matched.periods, matched.ratio
        print(
            f"matched from {periods[0]:.3g} to {periods[-1]:.3g} s: {ratio.min():.0%} to {ratio.max():.0%} of the target; "
            f"correlation with the original {matched.likeness:.2f}"
        )
    if matched and plot:
        picture = Picture(Text("", ""), partial(draw_match, matched), 18.0).png
        with plot.open("xb") as file:
            file.write(picture)


def _matched(
    given: Record, target: str, site_class: str | None, shortest: float | None, longest: float | None
) -> Match:
    ends = (
        None if shortest is None else _read("--shortest", SHORTEST, shortest),
        None if longest is None else _read("--longest", LONGEST, longest),
    )
    if Path(target).is_file() or not re.fullmatch(r"[-+]?[\d.,]+ ?(g|gal)?", target.strip()):
        _refuse_options(target, site_class=site_class)
        return table_match(given, *read_spectrum(Path(target)), *ends)
    s = _read("--match", EFFECTIVE, target)
    return kds_match(given, s, _read("--site-class", SITE_CLASS, site_class or "S1"), *ends)


def _read(option: str, spec: Scalar, value: object) -> Any:
    try:
        return spec.parse(value)
    except InputError as error:
        raise error.at(option, option) from None


def _refuse_options(source: Path | str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            name = name.replace("_", "-")
            raise Faults.one(
                f"--{name} does not apply to {source}", f"--{name}은(는) {source}에 쓸 수 없습니다"
            )


def _of_workbook(source: Path, motion: Motion, number: int | None) -> Record:
    from xl_udfs.ground_motion.site_doubts import doubts_of, failures_of
    from xl_udfs.ground_motion.workbook import BOOK
    from xl_udfs.ground_motion.workbook.analysis import analyse

    entries = jobs.load(source)
    if entries.kind != BOOK.kind:
        raise Faults.one(
            f"{source} is not a {BOOK.kind} workbook", f"{source}: {BOOK.kind} 통합 문서가 아닙니다"
        )
    analysis = analyse(Inputs(BOOK, entries))
    if number is not None and not 1 <= number <= (count := len(analysis.passages)):
        raise Faults.one(f"--number must be 1 to {count}", f"--number는 1~{count}이어야 합니다")
    passage = analysis.passages[(number or analysis.number) - 1]
    for run in (passage.station, passage.site) if motion is not Motion.given else ():
        for doubt in failures_of(run) + doubts_of(run) if run else ():
            print(f"warning: {doubt.en}", file=sys.stderr)
    return passage.motions[list(Motion).index(motion)]
