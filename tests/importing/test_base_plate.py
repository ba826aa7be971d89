"""Import into base plates. The expected loads are statics, worked by hand."""

import numpy as np
import pytest

from tests.importing.small_model import REACTIONS, model, table, written
from tests.workbooks import entries_of
from xl_udfs import jobs, topics
from xl_udfs.book import Faults
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.importing import import_frame
from xl_udfs.importing.base_plate import turned
from xl_udfs.importing.draft import Draft

BOOK = topics.book("base_plate")
ACTIONS = ("axial", "moment", "moment_y", "shear", "shear_y")


@pytest.fixture
def imported(tmp_path):
    def run(*texts, into=None):
        return import_frame(written(tmp_path, *texts), BOOK, into or jobs.example(BOOK.kind, "schedule"))

    return run


def rows(found, name):
    return Draft(BOOK, found.entries).by_name(name)


def opened(found):
    return [item["name"] for item in jobs.calculate(found.entries).summary()["open"]]


@pytest.mark.parametrize("angle", [0, 30, 90, -130])
def test_a_cantilever_pushed_along_its_web_has_only_strong_axis_loads(angle):
    # 10 kN at a height of 3 m. The support pushes back, with the moment -(r × F).
    push = 10 * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle)), 0])
    reaction = np.concatenate([[0, 0, 100] - push, -np.cross([0, 0, 3], push)])
    assert turned(reaction, angle) == pytest.approx([100, 30, 0, 10, 0])
    assert turned(reaction, angle - 90) == pytest.approx([100, 0, 30, 0, 10])


@pytest.mark.parametrize(("units", "down"), [(("kN", "m"), False), (("tonf", "mm"), True)])
def test_columns_become_types_and_reactions_their_loads(imported, units, down):
    found = imported(model(*units, down=down, steel=True), table(*units))
    types, loads = rows(found, "types"), rows(found, "loads")
    assert {row["name"]: row["section"] for row in types.values()} == {
        "BP1": "H-300x300x10x15",
        "BP5": "B-250x250x9",
    }
    assert len(loads) == 3 * 3 and loads["n3u1"]["base"] == "BP5" and loads["n3u1"]["earthquake"] == "no"
    # Node 2 under 1.2 D + L + EX has FX -26, FY 7.6, FZ 1130, MX -14.2 and MY -23, and its web is at 30°.
    row = loads["n2u2/1"]
    assert [row[name] for name in ACTIONS] == pytest.approx(
        [1130, 12.8186, -23.7976, 18.7167, -19.5818], abs=1e-3
    )
    assert [row[f"e_{name}"] for name in ACTIONS] == pytest.approx(
        [40, 26.8109, -23.5622, 15.3205, -13.4641], abs=1e-3
    )
    assert row["earthquake"] == "yes" and not found.faults


def test_the_design_is_the_typed_one(imported):
    found = imported(model(steel=True), table())
    typed = jobs.example(BOOK.kind, "schedule")
    loads = [
        {name: value for name, value in row.items() if value is not None}
        for row in rows(found, "loads").values()
    ]
    types = [{"name": "BP1"}, {"name": "BP5", "section": "B-250x250x9"}]
    tables = entries_of(BOOK.kind, loads=loads, types=types).tables
    typed.tables |= {name: tables[name] for name in ("loads", "types")}
    one, other = (jobs.calculate(entries).summary() for entries in (found.entries, typed))
    assert one["verdict"] == "OK" and one["checks"] == other["checks"]


def test_new_reactions_alone_and_a_new_model_keep_the_engineer_s_types(imported):
    first = imported(model(steel=True))
    assert first.faults and not rows(first, "loads")
    tables = first.entries.tables
    tables["types"].rows.append(tables["types"].rows[0] | {"name": Entry("BP1a"), "thickness": Entry(50)})
    tables["frame_nodes"].rows[1]["base"] = Entry("BP1a")
    alone = imported(table(), into=first.entries)
    both = imported(model(steel=True), table(), into=alone.entries)
    assert rows(alone, "loads") == rows(both, "loads") and rows(both, "loads")["n2u1"]["base"] == "BP1a"
    assert rows(both, "types")["bp1a"]["thickness"] == 50


def test_a_use_that_is_not_known_is_open_until_it_is_given(imported):
    found = imported(
        model(steel=True)
        .replace("U1, CONC, STRENGTH", "U1, CONC, ACTIVE")
        .replace("ENV, CONC, STRENGTH", "ENV, CONC, ACTIVE"),
        table(),
    )
    assert opened(found) == ["Imported combinations"]
    combinations = found.entries.tables["frame_combinations"].rows
    combinations[0]["use"] = Entry("strength")
    assert opened(found) == []
    combinations[-1]["use"] = Entry("strength")  # S1, for which no loads were made
    assert opened(found) == ["Imported combinations"]


@pytest.mark.parametrize(
    ("text", "reactions", "subject"),
    [
        (model(steel=True).replace("102, 7, 1, 4", "102, 7.5, 1, 4"), REACTIONS, "bases"),
        (
            model(
                steel=True,
                more="*NODE\n201, 1, 1, 8\n*ELEMENT\n1, BEAM, 1, 1, 7, 107\n9, BEAM, 2, 3, 107, 207\n*NODE\n207, 4, 4, 8",
            ),
            REACTIONS,
            "bases",
        ),
        (model(steel=True, more="*STLDCASE\nWX, W"), REACTIONS | {"WX": REACTIONS["EX"]}, "combinations"),
        (
            model(steel=True).replace("ST, EX", "RS, RX"),
            {"고정": REACTIONS["고정"], "활하중": REACTIONS["활하중"], "RX(RS)": REACTIONS["활하중"]},
            "reactions",
        ),
    ],
    ids=range(4),
)
def test_what_is_doubtful_is_noted_as_an_open_item(imported, text, reactions, subject):
    subjects = {each.subject for each in imported(text, table(reactions=reactions)).notes}
    assert subjects - {"read", "assumed", "left out"} == {subject}


def test_a_section_that_is_not_read_does_not_take_the_sheet_s(imported):
    found = imported(model(steel=True).replace("KS21, H 300x300x10/15", "AISC, W12X65"), table())
    assert '"? SC1" is not an H section' in found.obstacles("en")[0]


def test_a_model_with_no_steel_column_is_refused(imported):
    with pytest.raises(Faults, match="no plumb steel column"):
        imported(model(), table())
