"""The active Calc window: what the buttons ask of it."""

from __future__ import annotations

from typing import Any

import uno
import xl_udfs_contents
import xl_udfs_painter
from com.sun.star.awt.MessageBoxType import ERRORBOX, INFOBOX, QUERYBOX
from xl_udfs_areas import properties
from xl_udfs_drawings import Drawings

_REQUESTS = [
    "locale",
    "path",
    "outline",
    "cells",
    "withdraw",
    "paint",
    "mark",
    "calculates_automatically",
    "calculate_automatically",
    "confirm",
    "write",
    "show",
    "open_as_new",
    "recalculate_selection",
    "calculate_all",
    "choose",
    "ask_file",
    "ask_files",
    "message",
    "progress",
]
_OPEN_DIALOG, _SAVE_DIALOG = 0, 10
_OK, _YES_NO, _YES = 1, 3 | 0x50000, 2  # Yes is the default button


class Refused(Exception):
    """With the reason in English and Korean."""


class Window:
    def __init__(self, context: Any) -> None:
        self._context = context
        self._desktop = self._service("frame.Desktop")
        self._active = self._desktop.getCurrentComponent()
        self._bar: Any = None

    def answer(self, method: str, arguments: list[Any]) -> dict[str, Any]:
        try:
            assert method in _REQUESTS
            return {"answer": getattr(self, method)(*arguments)}
        except Refused as refusal:
            return {"refused": refusal.args}
        except Exception as error:
            return {
                "refused": [f"Calc failed in {method}: {error!r}", f"Calc 작업({method}) 실패: {error!r}"]
            }

    def _service(self, name: str, *arguments: Any) -> Any:
        manager = self._context.ServiceManager
        if arguments:
            return manager.createInstanceWithArgumentsAndContext(
                f"com.sun.star.{name}", arguments, self._context
            )
        return manager.createInstanceWithContext(f"com.sun.star.{name}", self._context)

    @property
    def _document(self) -> Any:
        if not hasattr(self._active, "Sheets"):
            raise Refused("Open a workbook first.", "먼저 통합 문서를 여십시오.")
        return self._active

    def _cell(self, address: list[Any]) -> Any:
        return self._document.Sheets.getByName(address[0]).getCellByPosition(address[2], address[1])

    def _require_writable(self, sheets: list[str]) -> None:
        # Calc ignores such edits without a word.
        if self._document.isReadonly():
            raise Refused(
                "The workbook is read-only; save a copy first.",
                "읽기 전용 문서입니다. 먼저 다른 이름으로 저장하십시오.",
            )
        for name in sheets:
            if self._document.Sheets.getByName(name).isProtected():
                raise Refused(
                    f"Unprotect the sheet '{name}' first.", f"먼저 '{name}' 시트의 보호를 해제하십시오."
                )

    def locale(self) -> str:
        provider = self._service("configuration.ConfigurationProvider")
        node = properties(nodepath="/org.openoffice.Setup/L10N")
        return str(
            provider.createInstanceWithArguments(
                "com.sun.star.configuration.ConfigurationAccess", node
            ).ooLocale
        )

    def path(self) -> str:
        url = self._document.URL
        return str(uno.fileUrlToSystemPath(url)) if url.startswith("file:") else ""

    def outline(self) -> dict[str, Any]:
        self._document.calculate()  # calculation may be manual, and an input may be a formula
        return xl_udfs_contents.outline(self._document)

    def cells(self, sheet: str, rows: int | None, columns: int) -> dict[str, Any]:
        return xl_udfs_contents.cells(self._document, sheet, rows, columns)

    def withdraw(self, flag: list[Any], sheets: list[str], passed: str) -> bool:
        self._require_writable(sheets)
        with xl_udfs_painter.held(self._document):
            self._cell(flag).setValue(0)
            self._document.calculate()
        for sheet in map(self._document.Sheets.getByName, sheets):
            search = sheet.createSearchDescriptor()
            search.SearchString, search.SearchWords, search.SearchType = passed, True, 1  # whole values
            if sheet.findFirst(search) is not None:
                return False
        return True

    def paint(self, grids: list[dict[str, Any]], look: dict[str, Any]) -> None:
        self._require_writable([grid["area"][0] for grid in grids])
        xl_udfs_painter.paint(self._document, self._service, grids, look)

    def mark(self, cells: list[list[Any]], look: dict[str, Any]) -> None:
        Drawings(self._document, self._service, look).frame(cells)

    def calculates_automatically(self) -> bool:
        return bool(self._document.isAutomaticCalculationEnabled())

    def calculate_automatically(self) -> None:
        self._document.enableAutomaticCalculation(True)
        self._document.calculateAll()

    def write(self, address: list[Any], text: str) -> None:
        self._require_writable([address[0]])
        self._cell(address).setString(text)

    def show(self, address: list[Any]) -> None:
        self._document.CurrentController.select(self._cell(address))

    def open_as_new(self, path: str) -> None:
        self.progress(1.0, "")
        self._active = self._desktop.loadComponentFromURL(
            uno.systemPathToFileUrl(path), "_blank", 0, properties(AsTemplate=True)
        )

    def recalculate_selection(self) -> list[Any]:
        selection = self._document.CurrentController.Selection
        if not hasattr(selection, "getCellByPosition"):
            raise Refused("Select one cell first.", "먼저 셀 하나를 선택하십시오.")
        cell = selection.getCellByPosition(0, 0)
        formula = cell.Formula if cell.Type.value == "FORMULA" else ""
        if formula.startswith("{"):
            self._document.calculateAll()  # one cell of an array cannot be entered again
        elif formula:
            cell.setTokens(cell.getTokens())
        return [formula, cell.String, cell.getError() != 0]

    def calculate_all(self, names: list[str]) -> list[Any]:
        self._document.calculateAll()
        return [
            self._document.NamedRanges.getByName(name).ReferredCells.getDataArray()[0][0] for name in names
        ]

    def choose(self, question: str, options: list[str]) -> int | None:
        model = self._service("awt.UnoControlDialogModel")
        model.Title, model.Width, model.Height = question, 200, 186
        controls: dict[str, tuple[str, tuple[int, ...], dict[str, Any]]] = {
            "list": ("ListBox", (6, 6, 188, 152), {}),
            "ok": ("Button", (88, 165, 50, 15), {"PushButtonType": 1, "DefaultButton": True}),
            "cancel": ("Button", (144, 165, 50, 15), {"PushButtonType": 2}),
        }
        for name, (kind, box, settings) in controls.items():
            control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            control.PositionX, control.PositionY, control.Width, control.Height = box
            for key, value in settings.items():
                setattr(control, key, value)
            model.insertByName(name, control)
        dialog = self._service("awt.UnoControlDialog")
        dialog.setModel(model)
        dialog.createPeer(self._service("awt.Toolkit"), None)
        listed = dialog.getControl("list")
        listed.addItems(tuple(options), 0)
        listed.selectItemPos(0, True)
        chosen = int(listed.getSelectedItemPos()) if dialog.execute() else None
        dialog.dispose()
        return chosen

    def ask_file(self, title: str, save_as: str | None) -> str:
        picker = self._service("ui.dialogs.FilePicker", _SAVE_DIALOG if save_as else _OPEN_DIALOG)
        picker.setTitle(title)
        suffix = save_as.rpartition(".")[2] if save_as else "toml"
        picker.appendFilter(f"{suffix.upper()} (*.{suffix})", f"*.{suffix}")
        if save_as:
            picker.setDefaultName(save_as)
        return str(uno.fileUrlToSystemPath(picker.getSelectedFiles()[0])) if picker.execute() else ""

    def ask_files(self, title: str, patterns: list[str]) -> list[str]:
        picker = self._service("ui.dialogs.FilePicker", _OPEN_DIALOG)
        picker.setTitle(title)
        picker.setMultiSelectionMode(True)
        for pattern in (";".join(patterns), "*.*"):
            picker.appendFilter(pattern, pattern)
        return (
            [str(uno.fileUrlToSystemPath(url)) for url in picker.getSelectedFiles()]
            if picker.execute()
            else []
        )

    def _box(self, kind: Any, buttons: int, text: str) -> int:
        frame = self._desktop.getCurrentFrame()
        parent = frame.ContainerWindow if frame else None
        return int(
            self._service("awt.Toolkit").createMessageBox(parent, kind, buttons, "xl-udfs", text).execute()
        )

    def message(self, text: str, is_error: bool) -> None:
        self._box(ERRORBOX if is_error else INFOBOX, _OK, text)

    def confirm(self, question: str) -> bool:
        return self._box(QUERYBOX, _YES_NO, question) == _YES

    def progress(self, fraction: float, text: str) -> None:
        if text and self._bar is None and hasattr(self._active, "Sheets"):
            self._bar = self._active.CurrentController.Frame.createStatusIndicator()
            self._bar.start(text, 100)
        if self._bar is None:
            return
        if text:
            self._bar.setText(text)
            self._bar.setValue(round(100 * fraction))
        else:
            self._bar.end()
            self._bar = None
