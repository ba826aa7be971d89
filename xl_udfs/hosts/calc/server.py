"""Our end of the line to Calc: one JSON object a line on standard input and output."""

import gc
import json
import os
import sys
from collections.abc import Sequence
from typing import Any, TextIO

from xl_udfs import blas

if __name__ == "__main__":
    blas.start_no_threads()  # the imports below load numpy
    gc.set_threshold(200_000)  # the collector's walks wait until a button has answered

from xl_udfs import registry
from xl_udfs.cells import CellError, Text
from xl_udfs.hosts.calls import call_cell, recent_reasons

# Calc's own numbers for its errors.
ERROR_NUMBERS = {
    CellError.NUM: 503,
    CellError.VALUE: 519,
    CellError.NULL: 521,
    CellError.REF: 524,
    CellError.NAME: 525,
    CellError.DIV0: 532,
    CellError.NA: 32767,
}


class Server:
    def __init__(self, incoming: TextIO, outgoing: TextIO) -> None:
        self._incoming, self._outgoing = incoming, outgoing

    def send(self, message: dict[str, Any]) -> None:
        self._outgoing.write(json.dumps(message) + "\n")
        self._outgoing.flush()

    def serve(self) -> dict[str, Any]:
        """Answer requests until Calc answers one of ours. Cells recalculate in the middle of a button's work."""
        for line in self._incoming:
            message: dict[str, Any] = json.loads(line)
            if "call" in message:
                self.send(
                    {"result": _call(message["call"], message["arguments"], **message.get("context", {}))}
                )
            elif "press" in message:
                from xl_udfs.hosts.buttons import press
                from xl_udfs.hosts.calc.remote import RemoteCalc

                press(RemoteCalc(self.ask), message["press"])
                self.send({"result": None})
                gc.collect()
            else:
                return message
        raise SystemExit

    def ask(self, method: str, *arguments: Any) -> dict[str, Any]:
        self.send({"ask": method, "arguments": arguments})
        return self.serve()


def _call(name: str, arguments: list[Any], doubtful: Sequence[int] = (), folder: str = "") -> list[list[Any]]:
    """``doubtful`` lists the arguments whose 0 may be an empty cell."""
    function = registry.function(name)
    fields = [function.arguments[index] for index in doubtful] if function else []
    if unclear := [field.name for field in fields if field.default != 0]:
        recent_reasons.append(
            Text(
                f'{name}: {unclear[0]}: Calc does not say whether this is 0 or an empty cell; type "0" in quotes for zero',
                f'{name}: {unclear[0]}: 0인지 빈 셀인지 Calc가 알려 주지 않습니다. 0이면 따옴표를 붙여 "0"으로 입력하십시오',
            )
        )
        return [[{"error": ERROR_NUMBERS[CellError.VALUE]}]]
    rows = call_cell(name, arguments, folder)
    return [
        [{"error": ERROR_NUMBERS[cell]} if isinstance(cell, CellError) else cell for cell in row]
        for row in rows
    ]


if __name__ == "__main__":
    # Whatever a library prints must not get into the conversation.
    line_to_calc = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    Server(sys.stdin, line_to_calc).serve()
