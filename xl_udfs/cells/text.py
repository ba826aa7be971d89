"""Text in the product's two languages."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Language = Literal["ko", "en"]
LANGUAGES: tuple[Language, Language] = ("en", "ko")  # in the order of a Text
_MOST_LISTED = 8


class Text(NamedTuple):
    en: str
    ko: str

    def get(self, language: Language | None) -> str:
        """The text in one language, or in both for None."""
        if language is None:
            return self.both
        return self.ko if language == "ko" else self.en

    @property
    def both(self) -> str:
        return self.en if self.en == self.ko else f"{self.ko}  {self.en}"


def quoted(value: object) -> str:
    """A user's value as a message shows it, cut short."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def listed(names: Iterable[str]) -> str:
    """Names for a sentence: the first few, if there are many."""
    every = [name[:60] for name in dict.fromkeys(names)]
    more = f" … (+{len(every) - _MOST_LISTED:,})" if len(every) > _MOST_LISTED else ""
    return ", ".join(every[:_MOST_LISTED]) + more
