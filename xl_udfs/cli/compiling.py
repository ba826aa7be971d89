"""The solvers' part in ``install`` and ``doctor``: compiled beforehand, they keep no formula or button waiting."""

from concurrent.futures import ThreadPoolExecutor

from xl_udfs.cells import Text
from xl_udfs.cli.progress import progress_bar
from xl_udfs.hosts.spreadsheet import Finding
from xl_udfs.solvers.compiled import PACKAGES, NotCompiled, library_of

_COMPILING = "Compiling the solvers 해석 모듈 컴파일 중"
_READY = Finding(True, Text("The solvers are compiled.", "해석 모듈이 컴파일되어 있습니다."))


def examine() -> Finding:
    if not _missing():
        return _READY
    return Finding(
        False,
        Text(
            "The solvers are not compiled, so the first formula or button that needs one will wait. "
            "Double-click Install or run: xl-udfs install",
            "해석 모듈이 컴파일되어 있지 않아, 이를 쓰는 첫 수식이나 버튼이 오래 걸립니다. "
            "Install을 더블클릭하거나 다음을 실행하십시오: xl-udfs install",
        ),
    )


def compile_solvers() -> Finding:
    """Side by side. A failure stops nothing: the solvers still work, after a wait."""
    if not (done := dict.fromkeys(_missing(), 0.0)):
        return _READY
    bar = progress_bar()
    row = bar.add_task(_COMPILING, total=len(done))
    if bar.disable:
        bar.console.print(_COMPILING)

    def prepare(package: str) -> None:
        def note(fraction: float) -> None:
            done[package] = fraction
            bar.update(row, completed=sum(done.values()))

        library_of(package).prepare(note)
        note(1.0)

    try:
        with bar, ThreadPoolExecutor() as pool:
            for future in [pool.submit(prepare, package) for package in done]:
                future.result()
    except NotCompiled as error:
        return Finding(
            False,
            Text(
                f"The solvers work, but will be compiled again at each start, which is slow: {error}",
                "해석 모듈은 동작하지만, 위의 이유로 시작할 때마다 다시 컴파일하므로 느립니다.",
            ),
        )
    return _READY


def _missing() -> list[str]:
    return [package for package in PACKAGES if not library_of(package).is_ready()]
