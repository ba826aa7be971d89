"""Linear and equivalent-linear response of a soil profile to a motion given at any depth."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy import fft

from xl_udfs.cells import GRAVITY, Floats, OutOfRange
from xl_udfs.ground_motion.record import MOST_ACCELERATION, Record, fast_length
from xl_udfs.ground_motion.soil import Profile
from xl_udfs.kept import kept

if TYPE_CHECKING:
    from xl_udfs.solvers.site.shear_waves import Column, Point

# Iteration aims at the first change; one that is still above the second at the end has not converged.
TOLERANCE, MOST_CHANGE, MOST_ITERATIONS = 0.001, 0.005, 100
MOST_STRAIN = 1.0  # %
MOST_SPECTRUM_CELLS = 40_000_000  # layers × points: about 0.7 GB
LONGEST_RINGING = 3000.0  # s


class Settings(NamedTuple):
    equivalent_linear: bool = True
    strain_ratio: float = 0.65
    cutoff: float | None = None  # Hz


def _column(profile: Profile, modulus: Floats | float, damping: Floats) -> Column:
    from xl_udfs.solvers.site.shear_waves import Column

    return Column(profile.thickness, profile.unit_weight, profile.vs * np.sqrt(modulus), damping)


def amplification(profile: Profile, frequencies: Floats, given: Point, wanted: Point) -> Floats:
    """The size of the transfer function at small strain."""
    return _amplification(_column(profile, 1.0, profile.damping), frequencies, given, wanted)


@kept
def _amplification(column: Column, frequencies: Floats, given: Point, wanted: Point) -> Floats:
    unit = np.ones(2, complex)
    return np.array([abs(column.motions(unit, 2 * np.pi * f, given, [wanted])[0, 1]) for f in frequencies])


def _ringing(profile: Profile, given: Point) -> float:
    """Seconds until free vibration is under 1 %. With less silence after the record, it would wrap round."""
    if not profile.depth or not given[0]:
        return profile.period
    above = profile.down_to(given[0] - 2e-3) if given[0] > 2e-3 else profile
    times = above.thickness / above.vs[:-1]
    # The first mode strains the deeper layers most.
    weights = times * np.sin(np.pi / 2 * (np.cumsum(times) - times / 2) / times.sum()) ** 2
    damping = np.average(above.damping[:-1], weights=weights)
    if given[1]:  # waves escape downwards, as far as the greatest contrast lets them
        impedance = above.unit_weight * above.vs
        damping += 2 / np.pi * impedance.min() / impedance.max()
    if damping * LONGEST_RINGING < 0.8 * above.period:
        raise OutOfRange(
            "with the motion given within the soil, layers without damping would ring for ever",
            "지중(within) 입력에서는 감쇠가 없는 지층의 진동이 멈추지 않습니다. 감쇠비를 입력하십시오",
            "layers",
        )
    return float(0.8 * above.period / damping)


def padded(record: Record, before: float, after: float) -> Record:
    """With so many seconds of stillness at each end, for the waves' time of travel."""
    counts = math.ceil(before / record.dt), math.ceil(after / record.dt)
    return replace(record, acceleration=np.pad(record.acceleration, counts))


class SiteResponse:
    """Solved on creation, down to the given point or to ``deepest``, whichever is lower.

    ``modulus`` (G/Gmax), ``damping`` and ``strain`` (the peak, in %) are those of ``profile``, whose layers
    are subdivided. ``change`` is the largest relative change that one more iteration would make.
    """

    def __init__(
        self, record: Record, profile: Profile, given: Point, settings: Settings, deepest: float = 0.0
    ) -> None:
        if deepest > given[0] + 1e-3 and settings.cutoff is None:
            raise OutOfRange(
                "taking a motion down magnifies its high frequencies without limit; give a cut-off frequency",
                "지진동을 아래로 역산하면 고주파가 한없이 커집니다. 차단진동수를 입력하십시오",
                "cutoff",
            )
        self.record, self.given, self.settings = record, given, settings
        self.profile = profile = profile.subdivided().down_to(max(given[0], deepest))
        silence = max(len(record) // 2, math.ceil(_ringing(profile, given) / record.dt))
        if (len(record) + silence) * len(profile.vs) > MOST_SPECTRUM_CELLS:
            raise OutOfRange(
                "the record is too long, or too finely sampled, for this many layers",
                "층수에 비해 기록이 너무 길거나 시간간격이 너무 작습니다",
            )
        self.size = fast_length(len(record) + silence)
        self._spacing = 2 * np.pi / (self.size * record.dt)
        self._fourier = fft.rfft(record.acceleration, self.size)
        if settings.cutoff is not None:
            self._fourier = self._fourier[: int(settings.cutoff * self.size * record.dt + 1e-6) + 1]
        with np.errstate(all="ignore"):
            self._iterate()

    def _iterate(self) -> None:
        profile = self.profile
        layers_of: dict[int, list[int]] = {}
        for layer, curve in enumerate(profile.curves):
            if curve is not None and self.settings.equivalent_linear:
                layers_of.setdefault(id(curve), []).append(layer)
        modulus, damping = np.ones(len(profile.vs)), profile.damping
        for iteration in range(1, MOST_ITERATIONS + 1):
            self.iterations, self.modulus, self.damping = iteration, modulus, damping
            self._column = _column(profile, modulus, damping)
            strains = self._column.strains(self._fourier, self._spacing, self.given)
            self.strain = 100 * GRAVITY * self._peaks(strains)
            if not (self.strain < 1e4).all():
                raise self._runaway()
            modulus, damping = modulus.copy(), damping.copy()
            for layers in layers_of.values():
                curve = profile.curves[layers[0]]
                assert curve is not None
                modulus[layers], damping[layers] = curve.at(self.settings.strain_ratio * self.strain[layers])
            changes = abs(modulus / self.modulus - 1), abs(damping - self.damping) / np.maximum(damping, 1e-3)
            self.change = float(np.max(changes))
            if self.change <= TOLERANCE:
                return

    def _peaks(self, spectra: np.ndarray) -> Floats:
        histories = fft.irfft(spectra, self.size) if len(spectra) else np.zeros((0, 1))
        return np.maximum(histories.max(axis=1), -histories.min(axis=1))

    @staticmethod
    def _runaway() -> OutOfRange:
        return OutOfRange(
            "the motion grows without limit: this soil cannot have carried it. If it is being taken down, lower the cut-off frequency",
            "응답이 발산합니다. 이 지반이 전달할 수 없는 크기의 지진동입니다. 역산이라면 차단진동수를 낮추십시오",
            "cutoff",
        )

    @property
    def converged(self) -> bool:
        return self.change <= MOST_CHANGE

    @property
    def peak_strain(self) -> float:
        return float(self.strain.max(initial=0))

    @property
    def stress(self) -> Floats:
        """The peak shear stress in each layer, in kPa."""
        return (
            (self.modulus * self.profile.unit_weight * self.profile.vs**2)[:-1] / GRAVITY * self.strain / 100
        )

    @property
    def beyond_curves(self) -> list[int]:
        """The rows of the layers whose effective strain lies past the end of their curve."""
        effective = self.settings.strain_ratio * self.strain * self.settings.equivalent_linear
        layers = zip(self.profile.rows.tolist(), self.profile.curves, effective, strict=False)
        return sorted({row for row, curve, strain in layers if curve and strain > curve.last_strain})

    def motion(self, wanted: Point) -> Record:
        """At the record's own instants."""
        spectrum = self._column.motions(self._fourier, self._spacing, self.given, [wanted])[0]
        motion = Record(fft.irfft(spectrum, self.size)[: len(self.record)], self.record.dt)
        if not motion.pga <= MOST_ACCELERATION:
            raise self._runaway()
        return motion

    def peak_accelerations(self, depths: Floats) -> Floats:
        """Within the soil."""
        points = [(depth, False) for depth in depths]
        return self._peaks(self._column.motions(self._fourier, self._spacing, self.given, points))

    def amplification(self, frequencies: Floats, given: Point, wanted: Point) -> Floats:
        """The size of the transfer function, with the strain-compatible properties."""
        return _amplification(self._column, frequencies, given, wanted)


@kept
def solved(
    record: Record, profile: Profile, given: Point, settings: Settings, deepest: float = 0.0
) -> SiteResponse:
    return SiteResponse(record, profile, given, settings, deepest)
