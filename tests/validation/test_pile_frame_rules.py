"""The degrading and Takeda rules after yield, and the layered pile, against models that share no code with them.

The springs here are written from the rules' wording, as bounds on a trial force over a small step. The building is
integrated by central differences, and the pile by finite differences.
"""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

import xl_udfs as xl
from xl_udfs.cells import Text
from xl_udfs.solvers.frame.history import time_history
from xl_udfs.solvers.frame.model import GROUND, Frame, Member, Spring

KNOWN = {"basis": "independent program"}


class Trilinear:
    def __init__(self, k, mc, my, alpha_y, alpha_2):
        self.k, self.mc, self.my, self.xc, self.xy = k, mc, my, mc / k, my / (alpha_y * k)
        self.k1, self.k2 = (my - mc) / (self.xy - self.xc), alpha_2 * k
        self.x = self.f = 0.0

    def backbone(self, x):
        return min(self.k * x, self.mc + self.k1 * (x - self.xc), self.my + self.k2 * (x - self.xy))


class Degrading(Trilinear):
    """Kinematic between two lines through the peaks. Both slopes are times 2 θy / (θmax − θmin) and the hardening."""

    def __init__(self, *backbone):
        super().__init__(*backbone)
        self.most, self.least = self.xy, -self.xy

    def go(self, x):
        self.most, self.least = max(self.most, x), min(self.least, x)
        share = 2 * self.xy / (self.most - self.least)
        share *= (self.backbone(self.most) + self.backbone(-self.least)) / (2 * self.my)
        upper = self.backbone(self.most) + share * self.k1 * (x - self.most)
        lower = -self.backbone(-self.least) + share * self.k1 * (x - self.least)
        trial = min(max(self.f + share * self.k * (x - self.x), lower), upper)
        self.x, self.f = x, upper if x == self.most else lower if x == self.least else trial
        return self.f


class Takeda(Trilinear):
    def __init__(self, *backbone):
        super().__init__(*backbone)
        self.peak, self.zero = {1: self.xc, -1: self.xc}, 0.0

    def unloading(self, side):
        reached = min(self.peak[side], self.xy)
        return (self.backbone(reached) + self.mc) / (reached + self.xc) * (reached / self.peak[side]) ** 0.4

    def go(self, x):
        way = 1 if x > self.x else -1
        if way * self.f < 0:
            slope = self.unloading(-way)
            if way * (trial := self.f + slope * (x - self.x)) < 0:
                self.x, self.f = x, trial
                return trial
            self.x = self.zero = self.x - self.f / slope
            self.f = 0.0
        peak, out, zero = self.peak[way], way * x, way * self.zero
        if out >= peak:
            self.peak[way], force = out, self.backbone(out)
            self.peak[-way] = max(self.peak[-way], self.xy if out > self.xy else 0)
        else:
            reloading = self.backbone(peak) * (out - zero) / (peak - zero)
            force = (
                min(way * self.f + self.unloading(way) * abs(x - self.x), reloading) if self.f else reloading
            )
        self.x, self.f = x, way * force
        return self.f


MODELS = {"degrading": Degrading, "takeda": Takeda}
TIME = np.arange(801) * 0.01
SHAKING = 1.6 * np.sin(np.pi * TIME / 8) * (np.sin(9 * TIME) + np.sin(4.1 * TIME) + np.sin(23 * TIME))


@pytest.mark.parametrize("rule", MODELS)
def test_a_spring_on_random_cycles_far_past_yield(verify, rule):
    backbone, generator = (1e5, 40, 100, 0.25, 0.001), np.random.default_rng(1)
    turns = np.r_[0, generator.uniform(-1, 1, 60) * np.linspace(0.002, 0.03, 60)]
    path = np.interp(np.arange(1, 3001) / 50, np.arange(61), turns)
    model = MODELS[rule](*backbone)
    ours, theirs = np.ravel(xl.frame_hysteresis(path, rule, *backbone)), np.array([model.go(x) for x in path])
    assert abs(path).max() > 5 * model.xy
    assert abs(ours - theirs).max() < 0.02 * model.my
    verify(
        f"{rule} spring: work over 60 reversals (kN·m)",
        np.trapezoid(ours, path),
        np.trapezoid(theirs, path),
        rel=0.02,
        source="the rule as bounds on a trial force",
        **KNOWN,
    )


@pytest.mark.parametrize("p_delta", [False, True])
@pytest.mark.parametrize("rule", MODELS)
def test_a_yielding_shear_building(verify, rule, p_delta):
    height, mass, dt = 3.0, 30.0, 0.0005
    backbones = [(2e5, 0.4 * my, my, 0.3, 0.001) for my in (300, 260, 170)]
    loads = p_delta * 9.8 * mass * np.array([3, 2, 1])
    rigid = Spring("bilinear", 1e30, (1e30, 1e30), (1e30, 1e30), (1, 1), 1)
    members = [
        Member(
            (GROUND, GROUND),
            (n - 1, n),
            (0, 0),
            height,
            Spring(rule, k, (mc, mc), (my, my), (a, a), a2),
            rigid,
            0.03,
        )
        for n, (k, mc, my, a, a2) in enumerate(backbones)
    ]
    response = time_history(
        Frame(members, [Text("", "")] * 3, [mass] * 3, [height] * 3, loads), SHAKING, 0.01, 0.002
    )
    assert response.ductility.max() > 2

    springs = [MODELS[rule](*backbone) for backbone in backbones]
    omega = 2 * np.sqrt(2 * 2e5 / height**2 / mass) * np.sin(np.pi / 14)
    sway, velocity, before, peaks = np.zeros((4, 3))
    for ground in np.interp(np.arange(0, 8, dt), TIME, SHAKING):
        drift = sway - np.array([0, *sway[:-1]])
        shear = np.array(
            [2 * spring.go(d / height) / height for spring, d in zip(springs, drift.tolist(), strict=True)]
        )
        whole = shear + 2 * 0.03 / omega * (shear - before) / dt - loads * drift / height
        velocity += dt * ((np.array([*whole[1:], 0]) - whole) / mass - ground)
        sway, before, peaks = sway + dt * velocity, shear, np.maximum(peaks, abs(drift))
    for storey, (ours, theirs) in enumerate(zip(response.peak_drifts, peaks, strict=True), 1):
        name = f"{rule} building{', P–Δ' * p_delta}: peak drift, {storey}F (mm)"
        verify(name, 1000 * ours, 1000 * theirs, rel=0.02, source="central differences", **KNOWN)


def by_differences(log, moment, diameter, ei, length, step=0.02):
    """A fixed head and a free tip. The stations lie mid-way along their steps, so that none is on a boundary."""
    depths = np.arange(step / 2, length, step)
    blows = np.array([n for _, n in log])[np.searchsorted([bottom for bottom, _ in log], depths)]
    curvature = sparse.diags([1.0, -2, 1], [-1, 0, 1], (len(depths) - 1, len(depths)), "lil")
    curvature[0, 0] = -1  # the mirror image of a fixed head
    curvature, sway, push = curvature.tocsr() / step**2, 0.01, np.r_[1 / step, np.zeros(len(depths) - 1)]
    for _ in range(25):
        springs = 5.6 * blows * (100 * diameter) ** -0.75 / np.sqrt(100 * sway) * 9806.65 * diameter
        shape = spsolve((ei * curvature.T @ curvature + sparse.diags(springs)).tocsc(), push)
        moments = -ei * curvature @ shape
        load = moment / (moments[0] + step / 2)
        sway = load * shape[0]
    return load, 1000 * sway, depths[moments.argmin()]


@pytest.mark.parametrize(
    ("name", "log"),
    [
        ("N = 8", [[25, 8]]),
        ("2 m of N = 1 over 30", [[2, 1], [25, 30]]),
        ("3 m of N = 0 over 20", [[3, 0], [25, 20]]),
        ("1 m of N = 30 over 2", [[1, 30], [25, 2]]),
        ("five layers", [[0.6, 4], [1.4, 0], [2.2, 25], [5, 3], [25, 50]]),
    ],
)
def test_a_pile_in_layers(verify, name, log):
    ei = xl.pile_ei(40000, 500, 80)
    ours, theirs = xl.pile_in_layers(log, 190, 500, ei, 25, "free"), by_differences(log, 190, 0.5, ei, 25)
    for label, value, expected, rel in zip(
        ("head load (kN)", "sway (mm)", "Dy (m)"), ours, theirs, (1e-3, 1e-3, 5e-3), strict=True
    ):
        verify(f"Pile in {name}: {label}", value, expected, rel=rel, source="finite differences", **KNOWN)
