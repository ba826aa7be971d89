"""Imports that would lose a load, or take it for another, and must say so."""

import pytest

from tests.importing.small_model import COMBINATIONS, MAT, REACTIONS, model, table, written
from tests.workbooks import entries_of
from xl_udfs import jobs, topics
from xl_udfs.book.report.imported import DOUBTS
from xl_udfs.importing import import_frame
from xl_udfs.importing.draft import Draft

MATS, PLATES = topics.book("mat_foundation"), topics.book("base_plate")


@pytest.fixture
def imported(tmp_path):
    def run(book, *texts, into=None):
        blank = entries_of(book.kind, **MAT) if book is MATS else jobs.example(book.kind, "schedule")
        return import_frame(written(tmp_path, *texts), book, into or blank)

    return run


def doubts(found):
    return {each.subject: each.text.en for each in found.notes if each.subject in DOUBTS}


def test_a_steel_column_on_a_link_is_open(imported):
    text = model(steel=True, more="*NODE\n50, 7, 1, 0.3\n*ELASTICLINK\n1, 2, 50, RIGID, 0, NO, 0.5, 0.5, ")
    found = imported(PLATES, text.replace("2, 102, 30", "50, 102, 30"), table())
    assert "links: 50" in doubts(found)["bases"]
    assert any("no base plate: 2, 4, 5, 6, 7" in each.text.en for each in found.notes)


@pytest.mark.parametrize("link", ["1, 7, 50, COMP", "50, 7, GEN"])
@pytest.mark.parametrize("column", ["", "31, BEAM, 1, 1, 50, 107, 0, 0"])
def test_a_link_to_a_slab_is_soil_and_one_to_a_column_is_not(imported, link, column):
    more = (
        "*NODE\n50, 4, 4, 0.3\n51, 5, 4, 0.3\n52, 5, 5, 0.3\n*ELEMENT\n30, PLATE, 1, 1, 50, 51, 52, 0, 1, 0"
    )
    found = imported(MATS, model(more=f"{more}\n{column}\n*ELASTICLINK\n{link}, 0, 1e5"), table())
    assert list(doubts(found)) == ([] if column else ["foundation"])


@pytest.mark.parametrize("book", [MATS, PLATES])
def test_combinations_of_allowable_stress_design_are_not_taken_as_factored(imported, book):
    unfactored = COMBINATIONS.replace("1.2", "1").replace("1.6", "0.75")
    found = imported(book, model(steel=book is PLATES, combinations=unfactored), table())
    assert "allowable stress" in doubts(found)["combinations"]


def test_a_case_that_is_only_in_service_combinations_is_not_lost_to_base_plates(imported):
    text = COMBINATIONS.replace("U2, CONC, STRENGTH", "U2, CONC, SERVICE").replace(", CBC, U2, 1", "")
    found = imported(PLATES, model(steel=True, combinations=text), table())
    assert "EX are in no strength combination" in doubts(found)["combinations"]


@pytest.mark.parametrize("book", [MATS, PLATES])
@pytest.mark.parametrize("live", [1.6, 2.0])
def test_new_reactions_are_held_to_the_workbook_s_formulas(imported, book, live):
    rows = {
        node: [1.2 * d + live * q for d, q in zip(dead, REACTIONS["활하중"][node], strict=True)]
        for node, dead in REACTIONS["고정"].items()
    }
    first = imported(book, model(steel=book is PLATES), table())
    found = doubts(imported(book, table(reactions=REACTIONS | {"U1": rows}), into=first.entries))
    # At node 2, 1.2 × 700 + 2.0 × 250 against 1.2 × 700 + 1.6 × 250.
    assert not found if live == 1.6 else "1,340.0 where the workbook's formula gives 1,240.0" in str(found)


def test_a_closed_item_does_not_answer_a_new_doubt(imported):
    text, again = (
        model(more="NAME=A1, CONC, STRENGTH, 0, 2, \nST, EX, 1"),
        "\nNAME=A2, CONC, STRENGTH, 0, 3, ",
    )
    entries = imported(MATS, text, table()).entries
    closed = [{"item": "Imported combinations", "checked_in": "A1 is for drift"}]
    entries.tables["closed_items"] = entries_of(MATS.kind, closed_items=closed).tables["closed_items"]
    for new, left in ((text, 1), (text.replace("\n*ENDDATA", f"{again}\n*ENDDATA"), 0)):
        assert (
            len(
                Draft(MATS, imported(MATS, new, table(), into=entries).entries).by_name(
                    "closed_items", "item"
                )
            )
            == left
        )


def test_cases_of_no_type_are_known_by_their_self_weight_and_their_name(imported):
    def untyped(steel):
        text = model(steel=steel, more="*USE-STLD, 고정\n*SELFWEIGHT\n0, 0, -1, ")
        return text.replace("고정, D,", "고정, USER,").replace("ST, EX, 1, ST", "ST, EX, 1\n, ST")

    found = imported(MATS, untyped(False), table())
    assert found.entries.scalars["weight_case"].value == "고정" and not found.faults
    found = imported(PLATES, untyped(True).replace("EX, E,", "EX, USER,"), table())
    assert Draft(PLATES, found.entries).by_name("loads")["n2u2/1"]["earthquake"] == "yes"
