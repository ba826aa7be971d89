"""The Korean for the words in the topics' pictures, which are drawn with English labels."""

import re

# A pattern must match a whole line of a label, so that the user's names within it are left as typed.
_KOREAN = {
    r"(\d+-.+),  ribs (\S+)": r"\1,  리브 \2",
    r"max (\S+) MPa at (x = .+)": r"최대 \1 MPa (\2)",
    r"(.+):  rubber (.+),  shims (.+)": r"\1:  고무 \2,  보강판 \3",
    r"Bottom ([xy],  .+)": r"하부 \1",
    r"Top ([xy],  .+)": r"상부 \1",
    r"Punching  ([\d.]+)": r"뚫림전단  \1",
    r"Moment transfer  ([\d.]+)": r"모멘트 전달  \1",
    r"One-way  ([\d.]+)": r"1방향 전단  \1",
    "scan(, .+)": r"탐색 단면\1",
    r"Piles( \(mm\))?": r"말뚝\1",
    r"Ground \(g\)": "지반 (g)",
    "elastic": "탄성",
    "cracked": "균열",
    "yielded": "항복",
    "shear failure": "전단파괴",
    "input": "입력",
    "kinetic": "운동",
    "damping": "감쇠",
    "hysteresis and strain": "이력과 변형",
}
_PATTERNS = [(re.compile(pattern), korean) for pattern, korean in _KOREAN.items()]


def in_korean(label: str) -> str:
    return "\n".join(map(_line, label.split("\n")))


def _line(text: str) -> str:
    found = ((pattern.fullmatch(text), korean) for pattern, korean in _PATTERNS)
    return next((match.expand(korean) for match, korean in found if match), text)
