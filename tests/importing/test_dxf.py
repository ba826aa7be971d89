"""The drawings, read back. Expected places and sizes are the inputs', in mm."""

import io
import json
from itertools import combinations

import ezdxf
import pytest
from ezdxf import bbox
from typer.testing import CliRunner

from tests.hosts.test_buttons import pressed
from tests.workbooks import entries_of
from xl_udfs import jobs
from xl_udfs.cli import app
from xl_udfs.dxf import dxf_bytes

CAP = {
    "project": "한강 100%%d ^J",
    "size_x": 5,
    "size_y": 4,
    "origin_x": 100,
    "origin_y": 200,
    "strip_x": None,
    "thickness": 900,
    "extra_bars": [
        {"name": "B1", "face": "bottom", "along": "x", "bar": "D22", "spacing": 200}
        | {"x1": 100.5, "y1": 201, "x2": 104.5, "y2": 203}
    ],
    "columns": [
        {"name": "기둥1", "x": 101.5, "y": 202, "cx": 800, "cy": 400, "angle": 90},
        {"name": "C2", "x": 103.5, "y": 202, "cx": 600, "shape": "round"},
    ],
    "reactions": [{"name": name, "case": case, "fz": 1500} for name in ("기둥1", "C2") for case in "DL"],
    "piles": [
        {"name": f"P{x}{y}", "x": 100 + x, "y": 200 + y, "diameter": 500, "stiffness": 200, "capacity": 900}
        for x in (1, 4)
        for y in (1, 3)
    ],
}


def audited(data):
    drawing = ezdxf.read(io.StringIO(data.decode("utf-8")))
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    assert drawing.units == ezdxf.units.MM and drawing.dxfversion >= "AC1021"  # from which text is UTF-8
    assert all(
        entity.dxf.layer in drawing.layers and entity.dxf.layer != "0" for entity in drawing.modelspace()
    )
    return drawing


def on(drawing, kind, layer):
    return list(drawing.modelspace().query(f'{kind}[layer=="{layer}"]'))


def bounds(ring):
    xs, ys = zip(*ring.vertices(), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def assert_apart(labels):
    """The letters' outlines are measured by ezdxf."""
    boxes = [bbox.extents([label]) for label in labels]
    assert all(box.size.x and box.size.y for box in boxes)
    assert not any(one.has_overlap(other) for one, other in combinations(boxes, 2))


def test_a_mat_is_drawn_at_the_model_s_coordinates():
    report = jobs.calculate(entries_of("mat_foundation", **CAP))
    drawing = audited(dxf_bytes(report))
    assert [bounds(ring) for ring in on(drawing, "LWPOLYLINE", "MAT-OUTLINE")] == [
        (100e3, 200e3, 105e3, 204e3)
    ]
    assert [bounds(ring) for ring in on(drawing, "LWPOLYLINE", "COLUMN")] == [
        (101300, 201600, 101700, 202400)
    ]
    assert [circle.dxf.radius for circle in on(drawing, "CIRCLE", "COLUMN")] == [pytest.approx(300)]
    piles = {(*circle.dxf.center.vec2, circle.dxf.radius) for circle in on(drawing, "CIRCLE", "PILE")}
    assert piles == {(x, y, 250) for x in (101e3, 104e3) for y in (201e3, 203e3)}
    for layer in ("BAR-BOTTOM-X", "BAR-BOTTOM-Y", "BAR-TOP-X", "BAR-TOP-Y"):
        assert "@" in on(drawing, "TEXT", layer)[0].dxf.text
    [bar] = on(drawing, "LINE", "BAR-BOTTOM-X")
    assert bar.dxf.end - bar.dxf.start == (4000, 0, 0)
    texts = [text.dxf.text for text in on(drawing, "TEXT", "TEXT")]
    assert "기둥1" in texts and any(text.startswith("종합 판정: N.G") for text in texts)  # 1,600 kN a pile
    assert any(text.endswith("한강 100%%%%%%d ^ J") for text in texts)
    assert drawing.styles.get(on(drawing, "TEXT", "TEXT")[0].dxf.style).dxf.font == "malgun.ttf"


@pytest.mark.parametrize("along", ["x", "y"])
def test_labels_of_extra_bars_do_not_overlap(along):
    """Twelve sets lie on one small rectangle."""
    [first] = CAP["extra_bars"]
    bars = [first | {"name": f"B{n}", "along": along, "x2": 102.6, "bar": "D10"} for n in range(12)]
    drawing = audited(dxf_bytes(jobs.calculate(entries_of("mat_foundation", **CAP | {"extra_bars": bars}))))
    _, *labels = on(drawing, "TEXT", f"BAR-BOTTOM-{along.upper()}")
    assert [label.dxf.text for label in labels[::2]] == [each["name"] for each in bars]
    assert_apart(labels)


def test_labels_of_the_plan_do_not_overlap():
    """Long names on close columns, two zones that share a corner, and a pile under the first name."""
    names = [f"기둥-WEST-{n}" for n in range(4)]
    changes = {
        "columns": [
            {"name": name, "x": 101 + 0.5 * n, "y": 202.6, "cx": 400} for n, name in enumerate(names)
        ],
        "reactions": [{"name": name, "case": case, "fz": 200} for name in names for case in "DL"],
        "zones": [
            {"name": name, "x1": 100, "y1": 202, "x2": x2, "y2": 204, "thickness": h}
            for name, x2, h in (("Z1", 103, 1000), ("Z2", 102, 1100))
        ],
        "piles": [*CAP["piles"], CAP["piles"][0] | {"name": "P", "x": 101.6, "y": 202.9}],
    }
    drawing = audited(dxf_bytes(jobs.calculate(entries_of("mat_foundation", **CAP | changes))))
    labels = on(drawing, "TEXT", "TEXT")
    assert {*names, "Z1 h 1000", "Z2 h 1100", "P"} <= {label.dxf.text for label in labels}
    assert_apart(labels)


def test_each_base_has_its_plan_and_section(tmp_path):
    entries = jobs.example("base_plate", "schedule")
    del entries.tables["loads"].rows[2:]  # a type with no loads is drawn too, and takes no time
    jobs.save_unrun(entries, book := tmp_path / "bases.toml")
    done = CliRunner().invoke(app, ["run", str(book), "--dxf", "--json"])
    path = tmp_path / "bases_result.dxf"
    assert json.loads(done.stdout)["dxf"] == str(path)
    drawing = audited(path.read_bytes())
    plates = [(x1 - x0, y1 - y0) for x0, y0, x1, y1 in map(bounds, on(drawing, "LWPOLYLINE", "PLATE"))]
    assert plates == [
        (560, 450),
        (560, 40),
        (340, 220),
        (340, 22),
        (620, 620),
        (620, 55),
        (520, 520),
        (520, 36),
    ]
    assert len(on(drawing, "CIRCLE", "BOLT")) == 6 + 4 + 8 + 8
    assert {560, 450, 60, 600} <= {round(d.get_measurement()) for d in on(drawing, "DIMENSION", "DIMENSION")}

    # Saved again by a CAD program, it is the user's.
    drawing.saveas(path)
    edited = path.read_bytes()
    done = CliRunner().invoke(app, ["run", str(book), "--dxf"])
    assert done.exit_code == 2 and "edited" in done.stderr and path.read_bytes() == edited


def test_the_button_writes_the_drawing(tmp_path):
    jobs.save_unrun(entries_of("base_plate", study="no"), book := tmp_path / "base.xlsx")
    [(text, is_error)] = pressed("dxf", book, answer=tmp_path / "도면").messages
    assert not is_error and "Finished" in text
    assert len(on(audited((tmp_path / "도면.dxf").read_bytes()), "LWPOLYLINE", "PLATE")) == 2


def test_other_workbooks_have_no_drawing(tmp_path):
    jobs.new("concrete", book := tmp_path / "a.toml")
    done = CliRunner().invoke(app, ["run", str(book), "--dxf"])
    assert done.exit_code == 2 and "a mat or a base plate" in done.stderr
    assert list(tmp_path.iterdir()) == [book]
