"""Mats for the tests and the benchmark."""

import numpy as np

from xl_udfs.mat import fe, meshing
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import design
from xl_udfs.mat.model import Column, Mat, Rect
from xl_udfs.mat.moments import design_moments
from xl_udfs.mat.placing import check_placing

# Jeong's example: rows from the greatest y, in t.
XS, YS = (0.6, 7.8, 15.0, 22.2), (27.9, 18.9, 9.9, 0.9)
DEAD = ((45, 82, 86, 50), (82, 163, 182, 91), (86, 182, 200, 91), (55, 82, 82, 55))
LIVE = ((27, 55, 55, 32), (55, 91, 114, 55), (59, 109, 136, 55), (32, 55, 55, 32))
FACTORED = [
    [x, y, 600, 600, 12 * DEAD[j][i] + 16 * LIVE[j][i]] for j, y in enumerate(YS) for i, x in enumerate(XS)
]
EXAMPLE = (22.8, 28.8, 800, 26986, 20000, FACTORED)
KCI = Criteria("KCI2007", 24, 400, (80, 80), 80)
KDS = KCI._replace(code="KDS")
ONCE = np.ones((1, 1))


def column(x, y, load=1000, size=0.6, moments=(0, 0), name="C"):
    return Column(name, Rect.about(x, y, size, size), np.array([[load, *moments]], float), np.zeros((1, 2)))


def mat_of(size_x, size_y, *columns, thickness=0.8, modulus=27e6, k=20000, **more):
    return Mat(Rect(0, size_x, 0, size_y), thickness, modulus, k, columns, **more)


def analysed(mat, size=0.4, factors=ONCE):
    check_placing(mat)
    return fe.analyse(mat, factors, meshing.mesh_of(mat, size))


def designed(mat, criteria=KCI, size=0.3):
    analysis = analysed(mat, size)
    return design(analysis, [0], design_moments(analysis, [0], criteria), criteria)


def rows(names, *values):
    return [dict(zip(names.split(), row, strict=False)) for row in values]


def building():
    """Workbook inputs for an L-shaped mat with a pit, a pad, walls, piles, two soils, wind and buoyancy."""
    places = [
        (0, 0),
        (7, 0),
        (14.5, 0.4),
        (22, 0),
        (0, 7),
        (7, 7),
        (15, 6.5),
        (22, 7),
        (0, 14),
        (7, 14),
        (8.2, 14),
    ]
    reactions = []
    for node, (x, y) in enumerate(places, 101):
        dead = 3200 if (x, y) == (7, 7) else 1100
        reactions += [
            (node, "DL", 5, -3, dead, 12, 20, 0),
            (node, "LL", 2, 0, 0.4 * dead, 0, 8, 0),
            (node, "WX", -40, 0, 25 * (x - 10), 0, -160, 1),
        ]
    return {
        "size_x": 24,
        "size_y": 16,
        "origin_x": -1,
        "origin_y": -1,
        "thickness": 700,
        "steel_depth": None,
        "ec": None,
        "fck": 30,
        "fy": 500,
        "code": "KDS",
        "weight_case": "DL",
        "soil_under_piles": "yes",
        "columns": rows(
            "name x y cx shape",
            *((n, *p, 600, "round" if n == 107 else None) for n, p in enumerate(places, 101)),
        ),
        "reactions": rows("name case fx fy fz mx my mz", *reactions),
        "zones": rows(
            "name x1 y1 x2 y2 thickness subgrade",
            ("Notch", 12, 9, 23, 15, 0),
            ("Pit", 10, 2.5, 12, 4.5, 0),
            ("Pad", 5.4, 5.4, 8.6, 8.6, 1100),
            ("Soft", 18, -1, 23, 9, None, 8000),
        ),
        "piles": rows(
            "name x y diameter stiffness capacity uplift",
            *((f"P{n}", 21, y, 500, 150, 1200, 200) for n, y in enumerate((1, 3.5, 6), 1)),
        ),
        "walls": rows(
            "name x1 y1 x2 y2 width case load end_load",
            ("W1", 2, 10.5, 6, 10.5, 250, "DL", 200),
            ("W2", 2, 2, 4.5, 4, 200, "DL", 80, 160),
        ),
        "area_loads": rows("case pressure", ("LL", 3), ("H", -15)),
        "combinations": rows(
            "name use formula increase",
            ("S1", "service", "DL + LL"),
            ("S2", "service", "DL + 0.65 WX + H", 1.33),
            ("U1", "strength", "1.2 DL + 1.6 LL"),
            ("U2", "strength", "1.2DL+1.3WX+LL"),
            ("U3", "strength", "0.9 DL − 1.3 WX + 1.6 H"),
        ),
    }


def pile_field(along_x=25, along_y=18):
    """Workbook inputs for piles at three diameters, so close that each pair of them is checked too."""
    grid = [(i, j) for i in range(along_x) for j in range(along_y)]
    columns = [
        (f"C{i}n{j}", 3.75 + 7.5 * i, 3 + 7 * j, 800)
        for i in range(along_x // 5)
        for j in range(2 * along_y // 9)
    ]
    return {
        "size_x": 1.5 * along_x,
        "size_y": 1.5 * along_y,
        "thickness": 1400,
        "steel_depth": None,
        "ec": None,
        "code": "KDS",
        "fck": 30,
        "fy": 500,
        "strip_x": None,
        "columns": rows("name x y cx", *columns),
        "reactions": rows(
            "name case fz",
            *(
                (name, *load)
                for name, x, *_ in columns
                for load in (("D", 6000), ("L", 2000), ("W", 30 * (x - 18)))
            ),
        ),
        "piles": rows(
            "name x y diameter stiffness capacity",
            *((f"P{i}n{j}", 1.5 * i + 0.75, 1.5 * j + 0.75, 500, 150, 1200) for i, j in grid),
        ),
        "combinations": rows(
            "name use formula",
            ("S1", "service", "D + L"),
            ("S2", "service", "D + W"),
            ("U1", "strength", "1.2 D + 1.6 L"),
            ("U2", "strength", "1.2 D + L + 1.3 W"),
            ("U3", "strength", "0.9 D - 1.3 W"),
        ),
    }


def tower(supports=500, combinations=60):
    """Workbook inputs as a frame program would give them: a core and a basement wall loaded at their nodes,
    columns off the grid and turned, on 66 × 54 m less a slanting corner. Some combinations lift part of it."""
    random = np.random.default_rng(0)
    corners = [(0, 0), (66, 0), (66, 42), (54, 54), (0, 54)]
    rings = {
        "B": [(0.4, 0.4), (65.6, 0.4), (65.6, 41.8), (53.8, 53.6), (0.4, 53.6)],
        "K": [(27, 21), (39, 21), (39, 33), (27, 33)],
    }
    walls = [
        (f"{name}{n}", *a, *b, 400)
        for name, ring in rings.items()
        for n, (a, b) in enumerate(zip(ring, np.roll(ring, -1, 0).tolist(), strict=True))
    ]
    grid = [
        (x, y)
        for x in np.arange(6, 61, 6.0)
        for y in np.arange(6, 49, 6.0)
        if max(abs(x - 33), abs(y - 27)) > 8 and x + y < 104
    ]
    columns = [
        (f"C{n}", *(place + random.uniform(-0.4, 0.4, 2)).tolist(), 700, 900, random.choice([0, 0, 30.0]))
        for n, place in enumerate(grid)
    ]
    members = [(name, x, y, 3000.0) for name, x, y, *_ in columns]
    gap = sum(np.hypot(x2 - x1, y2 - y1) for _, x1, y1, x2, y2, _ in walls) / (
        min(supports, 500) - len(columns)
    )
    for name, x1, y1, x2, y2, _ in walls:
        for share in np.linspace(0, 1, round(np.hypot(x2 - x1, y2 - y1) / gap), endpoint=False).tolist():
            members.append(
                (
                    f"N{len(members)}",
                    x1 + share * (x2 - x1),
                    y1 + share * (y2 - y1),
                    gap * (900 if name[0] == "K" else 250),
                )
            )
    while len(members) < supports:
        members.append((f"N{len(members)}", *random.uniform((1, 1), (53, 53)).tolist(), 20.0))
    reactions = []
    for name, x, y, dead in members:
        lever = 5 if max(abs(x - 33), abs(y - 27)) < 7 else 60
        reactions += [(name, "D", 0, 0, dead, 0, 0), (name, "L", 0, 0, 0.3 * dead, 0, 0)]
        reactions += [(name, "EX", -0.05 * dead, 0, dead * (x - 33) / lever, 0, -0.05 * dead)]
        reactions += [(name, "EY", 0, -0.05 * dead, dead * (y - 27) / lever, 0.05 * dead, 0)]
    kinds = [("service", "D + L", 0.7), ("strength", "1.2 D + L", 1), ("strength", "0.9 D + 1.6 H", 1)]
    formulas = []
    for n, angle in enumerate(np.linspace(0, 2 * np.pi, combinations, endpoint=False)):
        use, gravity, factor = kinds[n % 3]
        formulas.append(
            (f"LC{n}", use, f"{gravity} {factor * np.cos(angle):+.3f} EX {factor * np.sin(angle):+.3f} EY")
        )
    return {
        "size_x": None,
        "size_y": None,
        "outline": rows("x y", *corners),
        "thickness": 1300,
        "steel_depth": None,
        "ec": None,
        "code": "KDS",
        "fck": 30,
        "fy": 500,
        "subgrade": 50000,
        "allowable_pressure": 500,
        "water_head": 4,
        "columns": rows("name x y cx cy angle", *columns),
        "supports": rows("name x y", *members[len(columns) :]),
        "walls": rows("name x1 y1 x2 y2 width", *walls),
        "reactions": rows("name case fx fy fz mx my", *reactions),
        "combinations": rows("name use formula", *formulas),
    }
