"""What Import keeps of a frame model, so that new reactions alone can be made into loads."""

from xl_udfs.book import Input, Inputs, InputTable, Report, Sheet
from xl_udfs.book.report.imported import DOUBTS, NOTES, show_notes
from xl_udfs.cells import Choice, Number, Text, Words
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed

_AGAIN = Text(
    "Only Import makes loads of this table: after a change here, import the reactions again.",
    "이 표는 [가져오기] 때에만 하중으로 바뀝니다. 고친 뒤에는 반력을 다시 가져오십시오.",
)
NODES = Sheet(
    "frame_nodes",
    Text("Frame nodes", "골조 절점"),
    table=InputTable(
        "frame_nodes",
        Text("Imported column bases", "가져온 주각의 절점"),
        (
            Input("name", Words("Node", "절점")),
            Input("base", Words("Base type", "주각 타입")),
            Input(
                "angle",
                Number("deg", "Angle", "회전각", at_least=-360, at_most=360),
                "θ",
                note=Text(
                    "anticlockwise from the model's X to the web", "모델의 X축에서 웨브까지 반시계 방향"
                ),
            ),
        ),
        min_rows=0,
        max_rows=5000,
        live=False,
        note=_AGAIN,
    ),
)
COMBINATIONS = Sheet(
    "frame_combinations",
    Text("Frame combinations", "골조 하중조합"),
    table=InputTable(
        "frame_combinations",
        Text("Imported combinations", "가져온 하중조합"),
        (
            Input("name", Words("Combination", "하중조합")),
            Input(
                "use",
                Choice("Use", "용도", {"service": ("사용", "sls"), "strength": ("강도", "계수", "uls")}),
                default=None,
            ),
            Input("formula", Words("Formula", "조합식"), wide=True),
            Input(
                "seismic",
                Words("Earthquake's part", "지진 성분"),
                default="",
                note=Text("its terms, or none", "지진 하중의 항, 없으면 none"),
                wide=True,
            ),
        ),
        min_rows=0,
        max_rows=1000,
        live=False,
        note=_AGAIN,
    ),
)
SHEETS = (NODES, COMBINATIONS, NOTES)


def load_name(node: str, combination: str) -> str:
    return f"N{node} {combination}"


def show_import(inputs: Inputs, report: Report) -> None:
    """The notes, and an open item where the loads are not those of the nodes and the combinations."""
    show_notes(inputs, report)
    nodes, combinations = inputs.frame_nodes.records, inputs.frame_combinations.records
    if not combinations:
        return
    types = dict(zip(map(folded, inputs.loads.name.value), map(folded, inputs.loads.base.value), strict=True))
    lacking = [
        name
        for row in combinations
        for node in (nodes if row["use"] != "service" else ())
        if types.get(folded(name := load_name(node["name"], row["name"]))) != folded(node["base"])
    ]
    if names := listed([row["name"] for row in combinations if row["use"] is None]):
        report.open_item(
            DOUBTS["combinations"],
            f"The model does not say whether {names} are factored. They were checked as if they were: give each its use on the sheet Frame combinations.",
            f"모델로는 {names}이(가) 계수하중인지 알 수 없어 계수하중으로 보고 검토했습니다. 골조 하중조합 시트에서 용도를 고르십시오.",
        )
    elif all(row["use"] == "service" for row in combinations):
        report.open_item(
            DOUBTS["combinations"],
            "No imported combination is for strength.",
            "가져온 조합 가운데 강도 조합이 없습니다.",
        )
    if names := listed(lacking):
        report.open_item(
            DOUBTS["combinations"],
            f"The loads lack {names}, or have them under another type. Import the reactions again, with every load case.",
            f"하중 표에 {names}이(가) 없거나 타입이 다릅니다. 모든 하중 종류의 반력을 다시 가져오십시오.",
        )
