"""Import into a mat. The reference is the same building, typed."""

import pytest
from typer.testing import CliRunner

from tests.hosts.test_buttons import StandIn
from tests.importing.small_model import COMBINATIONS, MAT, REACTIONS, TYPED_MAT, model, table, written
from tests.workbooks import entries_of
from xl_udfs import jobs, topics
from xl_udfs.book import Faults
from xl_udfs.book.inputs.entries import Beside, Entry
from xl_udfs.book.report.blocks import Note, ResultTable
from xl_udfs.cli import app
from xl_udfs.hosts.buttons import press
from xl_udfs.importing import import_frame
from xl_udfs.importing.draft import Draft
from xl_udfs.importing.formulas import formula_of
from xl_udfs.mat.combinations import factors_of

BOOK = topics.book("mat_foundation")
MOMENT = {node: (0, 0, 2 * values[2], 0, 0, 0) for node, values in REACTIONS["고정"].items()}


@pytest.fixture
def imported(tmp_path):
    def run(*texts, into=None, encoding="utf-8"):
        files = written(tmp_path, *texts, encoding=encoding)
        return import_frame(files, BOOK, into or entries_of(BOOK.kind, **MAT))

    return run


def rows(entries, name):
    return Draft(BOOK, entries).records(name)


def doubts(found):
    return {
        each.subject: each.text.en
        for each in found.notes
        if each.subject not in ("read", "assumed", "left out")
    }


def ratios(summary):
    return {check["name"]: check["ratio"] for check in summary["checks"]}


def summed(**factors):
    return {
        node: [sum(factor * REACTIONS[case][node][at] for case, factor in factors.items()) for at in range(6)]
        for node in REACTIONS["EX"]
    }


@pytest.fixture(scope="module")
def typed():
    return jobs.calculate(entries_of(BOOK.kind, **TYPED_MAT)).summary()


@pytest.mark.parametrize("units", [("kN", "m"), ("tonf", "mm")])
@pytest.mark.parametrize("encoding", ["utf-8", "cp949"])
@pytest.mark.parametrize("down", [False, True])
def test_the_inputs_are_those_that_would_be_typed(imported, units, encoding, down):
    found = imported(table(*units), model(*units, down=down), encoding=encoding)
    expected = entries_of(BOOK.kind, **TYPED_MAT)
    for name in ("columns", "supports", "walls", "reactions"):
        assert rows(found.entries, name) == [pytest.approx(row, abs=1e-6) for row in rows(expected, name)]
    assert not found.faults and not doubts(found)


def test_the_design_is_the_typed_one_and_the_sheet_has_the_balance(imported, typed):
    report = jobs.calculate(
        imported(model("tonf", "mm", down=True), table("tonf", "mm"), encoding="cp949").entries
    )
    summary = report.summary()
    assert summary["verdict"] == typed["verdict"] == "OK" and not summary["warnings"]
    assert ratios(summary) == pytest.approx(ratios(typed), rel=1e-6)
    blocks = [
        block for page in (report.sketch, *report.pages.values()) for block in page.blocks if block.printed
    ]
    assert any(
        isinstance(block, ResultTable) and block.title.en.startswith("Sums of the") for block in blocks
    )
    assert any(isinstance(block, Note) and "no column or wall" in block.text.en for block in blocks)


@pytest.mark.parametrize("order", [1, -1])
def test_one_file_after_the_other_gives_the_same(imported, order):
    first, second = (model(), table())[::order]
    halfway = imported(first)
    found, both = imported(second, into=halfway.entries), imported(model(), table())
    assert halfway.faults and not found.faults and not doubts(found)
    for name in ("columns", "supports", "walls", "reactions", "totals", "combinations"):
        assert rows(found.entries, name) == rows(both.entries, name)


def test_a_new_model_does_not_pass_with_the_old_reactions(imported):
    again = imported(model(), into=imported(model(), table()).entries)
    assert [item["name"] for item in jobs.calculate(again.entries).summary()["open"]] == [
        "Imported reactions"
    ]
    assert not doubts(imported(table(), into=again.entries))


def test_an_active_combination_has_no_use_until_the_engineer_gives_one(imported):
    text = model().replace("S1, CONC, SERVICE", "S1, GEN, ACTIVE")
    found = imported(text, table())
    assert (
        rows(found.entries, "combinations")[-1]["use"] is None
        and "service or strength" in found.obstacles("en")[0]
    )
    found.entries.tables["combinations"].rows[-1] |= {"use": Entry("service"), "increase": Entry(1.5)}
    kept = rows(imported(text, table(), into=found.entries).entries, "combinations")[-1]
    assert (kept["use"], kept["increase"]) == ("service", 1.5)
    changed = imported(text.replace("ST, 고정, 1,", "ST, 고정, 1.4,"), table(), into=found.entries)
    assert rows(changed.entries, "combinations")[-1]["use"] is None


def test_a_table_of_combinations_alone_gives_the_same_design(imported):
    plain = (
        COMBINATIONS.partition("   NAME=U2")[0]
        + "NAME=S1, CONC, SERVICE, 0, 0, \nST, 고정, 1, ST, 활하중, 1\n"
    )
    cases = {case: REACTIONS[case] for case in ("고정", "활하중")}
    combined = {"U1(CBC)": summed(고정=1.2, 활하중=1.6), "S1": summed(고정=1, 활하중=1)}
    found = [imported(model(combinations=plain), table(reactions=each)) for each in (cases, combined)]
    assert rows(found[1].entries, "combinations")[0]["formula"] == "1.0 U1 + 1.2 고정"
    one, other = (jobs.calculate(each.entries).summary() for each in found)
    assert ratios(other) == pytest.approx(ratios(one), rel=1e-6)


def test_rows_of_combinations_and_envelopes_are_not_loads(imported):
    more = REACTIONS | {"U1": summed(고정=1.2, 활하중=1.6), "ENV(max)": MOMENT}
    for found in (
        imported(model(), table(reactions=more)),
        imported(table(reactions=more), into=imported(model()).entries),
    ):
        assert {row["case"] for row in rows(found.entries, "reactions")} == set(REACTIONS)
        assert "line 30: the envelope rows of ENV are left out" in found.text("en")


@pytest.mark.parametrize(
    ("reactions", "message"),
    [
        (
            {case: own | {104: own[4]} for case, own in REACTIONS.items()},
            "file2.txt, line 9: node 104 is no support",
        ),
        (
            {case: {n: own[n] for n in own if n != 5} for case, own in REACTIONS.items()},
            "file1.txt, line 46: 1 supports",
        ),
        (REACTIONS | {"EX": {1: REACTIONS["EX"][1]}}, "line 16: EX ends here with 1 of the table's 7 nodes"),
        (REACTIONS | {"WX": MOMENT}, "line 23: the model has no load case or combination WX"),
        (
            REACTIONS | {"U1": summed(고정=1.4, 활하중=1.7)},
            "line 24: U1 has 1,405.0 where the model's factors",
        ),
    ],
)
def test_a_model_and_a_table_that_do_not_match(imported, reactions, message):
    with pytest.raises(Faults, match=message):
        imported(model(), table(reactions=reactions, totals=False))


@pytest.mark.parametrize(
    ("text", "reactions", "subject"),
    [
        (model(more="NAME=R, GEN, STRENGTH, 0, 3, \nST, EX, 1"), REACTIONS, "combinations"),
        (model(), REACTIONS | {"CRANE(max)": MOMENT}, "combinations"),
        (model(), {case: {n: own[n] for n in own if n != 7} for case, own in REACTIONS.items()}, "reactions"),
        (model(), {case: REACTIONS[case] for case in ("고정", "활하중")}, "reactions"),
        (model(), REACTIONS | {"고정": summed(고정=-1)}, "reactions"),
        (model().replace("7, 4, 4, 0", "7, 4, 4, 1.5"), REACTIONS, "levels"),
        (model().replace("기둥 1, CC", "기둥 1, LT"), REACTIONS, "positions"),
        (model(more="*OFFSET\n2, GLOBAL, 0.2, 0, 0, 0.2, 0, 0, "), REACTIONS, "positions"),
        (model(more="*ELEMENT\n40, PLATE, 1, 1, 1, 2, 7, 0, 1, 0"), REACTIONS, "foundation"),
    ],
    ids=range(9),
)
def test_what_is_doubtful_is_noted_as_an_open_item(imported, text, reactions, subject):
    assert list(doubts(imported(text, table(reactions=reactions, totals=False)))) == [subject]


def test_new_reactions_that_lack_the_dead_load_do_not_pass(imported):
    """Run itself takes that case, for the mat's own weight."""
    rest = table(reactions={case: REACTIONS[case] for case in ("활하중", "EX")})
    for texts in ([model()], [model(), table()]):
        assert (
            "고정, for which the table has no"
            in doubts(imported(rest, into=imported(*texts).entries))["reactions"]
        )


def test_a_lost_load_and_an_unsigned_spectrum_withhold_the_ok(imported):
    text = model(more="*SPLDCASE\nNAME=RX, XY, 0, 1\nCQC, NO, 0, YES").replace("ST, EX", "RS, RX")
    unsigned = {node: tuple(map(abs, values)) for node, values in REACTIONS["EX"].items()}
    reactions = table(
        reactions={"고정": REACTIONS["고정"], "활하중": REACTIONS["활하중"], "RX(RS)": unsigned}
    )
    found = imported(text, reactions.replace("700.000", "600.000"))
    assert {item["name"] for item in jobs.calculate(found.entries).summary()["open"]} == {
        "Signs of spectrum reactions",
        "Balance with the frame program's totals",
    }


def test_a_leaning_member_is_a_column_once_the_engineer_makes_it_one(imported):
    text = model().replace("101, 1, 1, 4", "101, 1.1, 1, 4")
    assert rows(imported(text, table()).entries, "supports")[0]["name"] == "1"
    kept = imported(text, table(), into=entries_of(BOOK.kind, **TYPED_MAT)).entries
    assert {row["name"]: row["cx"] for row in rows(kept, "columns")} == {"1": 700, "2": 700, "3": 600}


def test_a_size_that_the_model_does_not_give_is_left_for_the_engineer(imported):
    text = model().replace("SR , 2", "L  , 2")
    found = imported(text, table())
    assert rows(found.entries, "columns")[2]["cx"] is None and found.faults
    found.entries.tables["columns"].rows[2]["cx"] = Entry(650)
    assert rows(imported(text, table(), into=found.entries).entries, "columns")[2]["cx"] == 650


@pytest.mark.parametrize("suffix", [".toml", ".xlsx"])
def test_the_command_keeps_all_else(tmp_path, suffix):
    closed = [{"item": "Sliding", "checked_in": "계산서 5장"}]
    zones = [{"name": "Z", "x1": 0, "y1": 0, "x2": 2, "y2": 2, "thickness": 900}]
    entries = entries_of(
        BOOK.kind, **MAT, zones=zones, closed_items=closed, columns=TYPED_MAT["columns"][::-1]
    )
    entries.scalars["thickness"], entries.units["thickness"] = Entry(70), Entry("cm")
    entries.tables["reactions"].units["fz"] = Entry("tonf")
    entries.tables["columns"].rows[0]["name"] = Entry("gone")
    entries.tables["columns"].beside = [
        Beside(Entry("비고"), Entry(), [Entry("셋"), Entry("둘"), Entry("하나")])
    ]
    jobs.save_unrun(entries, book := tmp_path / f"book{suffix}")
    before, files = book.read_bytes(), [str(path) for path in written(tmp_path, model(), table())]
    done = CliRunner().invoke(
        app, ["import", *files, "--into", str(book), "-o", str(out := tmp_path / f"out{suffix}")]
    )
    assert done.exit_code == 0 and "They agree" in done.stdout and "cannot run" not in done.stdout
    assert ("Your own sheets" in done.stdout) == (suffix == ".xlsx")
    assert (tmp_path / "out_plan.png").read_bytes().startswith(b"\x89PNG")

    old, new = jobs.load(book), jobs.load(out)
    changed = [name for name, entry in old.scalars.items() if entry.value != new.scalars[name].value]
    assert changed == ["weight_case"] and new.units["thickness"].value == "cm"
    assert all(rows(old, name) == rows(new, name) != [] for name in ("zones", "closed_items"))
    reactions = new.tables["reactions"]
    assert reactions.units["fz"].value == "tonf" and reactions.rows[0]["fz"].value == pytest.approx(
        600 / 9.80665
    )
    assert [cell.value or "" for cell in new.tables["columns"].beside[0].values] == ["하나", "둘", "", "셋"]

    done = CliRunner().invoke(app, ["import", *files, "--into", str(book), "-o", str(book)])
    assert done.exit_code == 2 and book.read_bytes() == before


def test_the_button_opens_the_account_and_a_new_workbook(tmp_path):
    jobs.save_unrun(entries_of(BOOK.kind, **MAT), book := tmp_path / "book.xlsx")
    host, opened = StandIn(book, language="ko"), []
    host.ask_files = lambda title, patterns: written(tmp_path, model())
    host.open_as_new = lambda path: opened.append(jobs.load(path) if opened else path.stem)
    press(host, "import")
    [(text, is_error)] = host.messages
    assert not is_error and "아직 실행할 수 없습니다" in text and not host.painted
    assert opened[0] == "가져오기" and len(opened[1].tables["columns"].rows) == 3


def test_awkward_names_of_cases_survive_a_formula():
    factors = {
        "W": 1.0,
        "X": -0.3,
        "W+X": 1.3,
        "W-X": 0.5,
        "2F": 1.2,
        "12": -1.0,
        "R X(RS)": 1e-5,
        "(a)": 2.0,
    }
    assert list(factors_of(formula_of(factors), list(factors))[0]) == list(factors.values())


def test_the_real_files_fit_the_workbook(frame_models):
    found = import_frame([frame_models / "gen930_basement_extract.mgt"], BOOK, jobs.example(BOOK.kind))
    assert [len(rows(found.entries, name)) for name in ("columns", "supports", "reactions")] == [46, 2087, 0]
    assert not any("rows" in line and "at most" in line for line in found.obstacles("en"))
    found = import_frame([frame_models / "etabs_joint_reactions.xlsx"], BOOK, jobs.example(BOOK.kind))
    dead = [row["fz"] for row in rows(found.entries, "reactions") if row["case"] == "Dead"]
    assert len(dead) == 49 and sum(dead) == pytest.approx(47790.8, abs=0.05)
    assert any("(and 48 more rows)" in line for line in found.obstacles("en"))
