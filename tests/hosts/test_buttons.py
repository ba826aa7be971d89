"""What the buttons say and ask, on a stand-in for a spreadsheet. What they draw is tested in real Calc."""

import pytest

from tests.saved import WORKBOOKS, Edited
from xl_udfs import jobs
from xl_udfs.hosts import running
from xl_udfs.hosts.buttons import press, templates
from xl_udfs.hosts.calls import call_cell
from xl_udfs.hosts.spreadsheet import Selection


class StandIn:
    def __init__(
        self,
        file,
        answer=None,
        language="en",
        selected=None,
        is_automatic=True,
        is_saved=True,
        follows_flag=True,
    ):
        self.file, self.answer, self.selected = file, answer, selected
        self.language = lambda: language
        self.messages, self.painted, self.opened, self.questions = [], [], [], []
        self.is_automatic, self.is_saved = is_automatic, is_saved
        self.withdrawn, self.follows_flag = [], follows_flag

    def path(self):
        return self.file if self.is_saved else None

    def mark(self, cells):
        self.marked = cells

    def show(self, cell):
        self.shown = cell

    def calculates_automatically(self):
        return self.is_automatic

    def calculate_automatically(self):
        self.is_automatic = True

    def confirm(self, question):
        self.questions.append(question)
        return self.answer

    def contents(self):
        return self.file.read_bytes()

    def withdraw(self, flag, sheets):
        self.withdrawn.append(flag)
        return self.follows_flag

    def paint(self, grids):
        self.painted.append([cell.value for grid in grids for cell in grid.cells.values()])

    def open_as_new(self, path):
        self.opened.append(jobs.load(path))

    def recalculate_selection(self):
        name, arguments = self.selected
        return Selection(f"={name}()", "", not isinstance(call_cell(name, arguments)[0][0], float))

    def choose(self, question, options):
        return self.answer

    def ask_file(self, title, save_as):
        return self.answer

    def message(self, text, is_error=False):
        self.messages.append((text, is_error))

    def progress(self, fraction, text):
        pass


def pressed(key, file=WORKBOOKS / "concrete.xlsx", **options):
    press(host := StandIn(file, **options), key)
    return host


def test_run_takes_the_verdicts_down_before_it_calculates(monkeypatch):
    host, calculate = StandIn(WORKBOOKS / "concrete.xlsx"), jobs.calculate
    monkeypatch.setattr(jobs, "calculate", lambda *a, **k: host.withdrawn[0] and calculate(*a, **k))
    press(host, "run")
    assert host.withdrawn == [running.read(host).address("xl_fresh")]
    [painted] = host.painted
    assert "O.K" in painted
    assert host.messages[0][0].startswith("Finished.")


def test_run_clears_before_it_draws_where_an_ok_does_not_follow_the_flag():
    host = pressed("run", follows_flag=False)
    assert "O.K" not in host.painted[0]
    assert "O.K" in host.painted[1]


def test_a_fault_of_our_own_clears_the_results(monkeypatch):
    monkeypatch.setattr(jobs, "calculate", lambda *_, **__: 1 / 0)
    host = pressed("run")
    [painted] = host.painted
    assert "O.K" not in painted and "ZeroDivisionError" in host.messages[0][0]


def test_run_lists_faults_in_the_user_s_language(tmp_path):
    edited = Edited("concrete")
    edited.cell("fck").value = "높음"
    host = pressed("run", edited.save(tmp_path / "a.xlsx"), language="ko")
    [(text, is_error)] = host.messages
    assert is_error
    assert text.endswith('(설계기준압축강도): "높음"은(는) 숫자가 아닙니다')
    assert text in host.painted[-1] and "O.K" not in host.painted[-1]
    assert host.marked == [host.shown] and host.shown.row + 1 == edited.cell("fck").row


@pytest.mark.parametrize("key", ["run", "sheet"])
@pytest.mark.parametrize("answer", [True, False])
def test_manual_calculation_is_offered_to_be_turned_on(key, answer):
    host = pressed(key, is_automatic=False, answer=answer)
    assert len(host.questions) == 1 and host.is_automatic == answer
    assert any("자동 계산이 꺼진" in str(value) for value in host.painted[-1]) != answer


def test_a_relative_path_in_an_unsaved_workbook_is_refused_as_such(tmp_path):
    edited = Edited("concrete")
    edited.cell("logo").value = "logo.png"
    [(text, _)] = pressed("run", edited.save(tmp_path / "a.xlsx"), is_saved=False).messages
    assert "not saved on this computer" in text


def test_new_offers_a_blank_template_or_the_example():
    keys = [command.key for command in templates()]
    blank, example = (
        pressed("new", answer=keys.index(f"{key}_concrete")).opened[0] for key in ("blank", "new")
    )
    assert (blank.scalars["fck"].value, example.scalars["fck"].value) == (None, 27)


def test_inputs_that_cannot_run_yet_still_open(tmp_path):
    (tmp_path / "a.toml").write_text('kind = "concrete"\nfck = "much"')
    assert pressed("open", answer=tmp_path / "a.toml").opened[0].scalars["fck"].value == "much"


def test_run_draws_nothing_over_an_input(tmp_path):
    edited = Edited("concrete")
    names = edited.workbook.defined_names
    names["project"].attr_text = names["xl_results_printed"].attr_text
    host = pressed("run", edited.save(tmp_path / "a.xlsx"))
    assert host.painted == []
    assert "an input was moved into it" in host.messages[0][0]


def test_inputs_are_saved_and_opened_as_a_new_workbook(tmp_path):
    edited = Edited("concrete")
    edited.cell("project").value = 'A "quoted"\\ name # 1'
    assert pressed("save", edited.save(tmp_path / "a.xlsx"), answer=tmp_path / "자료").messages == []
    [entries] = pressed("open", answer=tmp_path / "자료.toml").opened
    assert entries.scalars["project"].value == 'A "quoted"\\ name # 1'


def test_a_number_is_not_saved_without_its_cleared_unit(tmp_path):
    edited = Edited("concrete")
    edited.cell("area_unit").value = None
    host = pressed("save", edited.save(tmp_path / "a.xlsx"), answer=tmp_path / "a.toml")
    assert "the unit cell is blank" in host.messages[0][0]
    assert not (tmp_path / "a.toml").exists()


@pytest.mark.parametrize("key", ["new", "open", "save"])
def test_cancelling_does_nothing(key):
    host = pressed(key)
    assert host.messages == host.opened == host.painted == []


def test_explain_gives_the_reason_or_the_help():
    assert pressed("explain", selected=("lrb_keff", [-1.0, 1.0])).messages == [
        ("lrb_keff: weight: -1 kN is outside the allowed range (> 0 kN)", True)
    ]
    assert (
        pressed("explain", selected=("lrb_keff", [1.0, 1.0]))
        .messages[0][0]
        .startswith("lrb_keff(weight, period)")
    )


def test_a_topic_s_button_leaves_other_workbooks_alone():
    host = pressed("optimise")
    assert host.painted == []
    assert "Optimise is for the workbook: Bridge" in host.messages[0][0]
