"""Ground motions: record files, spectra, artificial and matched motions, and site response."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from xl_udfs.ground_motion.artificial import (
    MAGNITUDE,
    MOTION_COUNT,
    SEED,
    Target,
    artificial_motions,
    fit_of,
    kds_motions,
)
from xl_udfs.ground_motion.copies import originals
from xl_udfs.ground_motion.files import RECORD_CHANNEL, RECORD_FILE, RECORD_STEP, RECORD_UNIT, read_record
from xl_udfs.ground_motion.files.writing import write_record
from xl_udfs.ground_motion.kds import LEAST_MAPPED, SITE_CLASS, ZONE_FACTORS
from xl_udfs.ground_motion.matched import Match, kds_match, match_record
from xl_udfs.ground_motion.record import ACCELERATIONS, PGA, STEP, Record
from xl_udfs.ground_motion.site import gm_site_motion
from xl_udfs.ground_motion.soil import BUILT_IN_CURVES, Profile
from xl_udfs.ground_motion.spectra import spectra_of
from xl_udfs.ground_motion.surface import LEAST_SURFACE_RATIO, Surface, surface_motions

if TYPE_CHECKING:
    from xl_udfs.ground_motion.workbook.fits import check_rock_fit, plot_fit
    from xl_udfs.ground_motion.workbook.matches import show_matches
    from xl_udfs.ground_motion.workbook.reading import SIZED_BY_MATCHING, curves_in, profile_in, record_in
    from xl_udfs.ground_motion.workbook.runs import NO_BEDROCK, check_runs
    from xl_udfs.ground_motion.workbook.sheets import CURVE_COLUMNS, LAYER_COLUMNS

# These load the workbook layer, so they come only when asked for.
_LATE = {
    "fits": ("check_rock_fit", "plot_fit"),
    "matches": ("show_matches",),
    "reading": ("SIZED_BY_MATCHING", "curves_in", "profile_in", "record_in"),
    "runs": ("NO_BEDROCK", "check_runs"),
    "sheets": ("CURVE_COLUMNS", "LAYER_COLUMNS"),
}


def __getattr__(name: str) -> Any:
    for module, names in _LATE.items():
        if name in names:
            return getattr(import_module(f"{__name__}.workbook.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "ACCELERATIONS",
    "BUILT_IN_CURVES",
    "CURVE_COLUMNS",
    "LAYER_COLUMNS",
    "LEAST_MAPPED",
    "LEAST_SURFACE_RATIO",
    "MAGNITUDE",
    "MOTION_COUNT",
    "NO_BEDROCK",
    "PGA",
    "RECORD_CHANNEL",
    "RECORD_FILE",
    "RECORD_STEP",
    "RECORD_UNIT",
    "SEED",
    "SITE_CLASS",
    "SIZED_BY_MATCHING",
    "STEP",
    "ZONE_FACTORS",
    "Match",
    "Profile",
    "Record",
    "Surface",
    "Target",
    "artificial_motions",
    "check_rock_fit",
    "check_runs",
    "curves_in",
    "fit_of",
    "gm_site_motion",
    "kds_match",
    "kds_motions",
    "match_record",
    "originals",
    "plot_fit",
    "profile_in",
    "read_record",
    "record_in",
    "show_matches",
    "spectra_of",
    "surface_motions",
    "write_record",
]
