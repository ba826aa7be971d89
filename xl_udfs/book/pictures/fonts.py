"""The fonts that are installed with the program, so that a report is the same on every machine."""

from importlib.util import find_spec
from pathlib import Path

KOREAN, WESTERN = "NanumGothic", "DejaVu Sans"


def _folder(package: str) -> Path:
    # Found without importing it: the package of the Korean font would change matplotlib's settings.
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is missing; install xl-udfs again", name=package)
    return Path(spec.origin).parent


def korean_files() -> list[Path]:
    """Regular and bold."""
    return [_folder("koreanize_matplotlib") / "fonts" / f"NanumGothic{weight}.ttf" for weight in ("", "Bold")]


def western_files() -> list[Path]:
    folder = _folder("matplotlib") / "mpl-data" / "fonts" / "ttf"
    return [folder / f"DejaVuSans{weight}.ttf" for weight in ("", "-Bold")]
