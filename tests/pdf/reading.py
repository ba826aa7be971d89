"""A PDF read back, by pypdf."""

import io
import re
import unicodedata

from pypdf import PdfReader


def squeezed(text):
    """Without spaces and line breaks, which the page sets as it needs."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))


class Read:
    def __init__(self, pdf):
        self.reader = PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
        self._texts, self._glyphs = {}, set()

    def _text(self, page):
        if page not in self._texts:  # reading a page takes longer than setting it
            text = self.reader.pages[page].extract_text(visitor_operand_before=self._note_glyphs)
            self._texts[page] = squeezed(text)
        return self._texts[page]

    def _note_glyphs(self, operator, operands, *_):
        if operator in (b"TJ", b"Tj"):
            for part in operands[0] if operator == b"TJ" else operands:
                codes = getattr(part, "original_bytes", b"")
                self._glyphs |= {codes[at : at + 2] for at in range(0, len(codes), 2)}

    @property
    def pages(self):
        return [self._text(page) for page in range(len(self.reader.pages))]

    def has(self, text, page=None):
        return squeezed(text) in ("".join(self.pages) if page is None else self._text(page))

    @property
    def bookmarks(self):
        return [entry.title for entry in self.reader.outline if not isinstance(entry, list)]

    @property
    def has_every_glyph(self):
        """Whether only the program's own fonts are used, with no stand-in for a letter that they lack."""
        fonts = {
            f.get_object()["/BaseFont"]
            for page in self.reader.pages
            for f in page["/Resources"]["/Font"].values()
        }
        are_ours = all(re.search(r"\+(NanumGothic|DejaVuSans|NewCMMath)", font) for font in fonts)
        return are_ours and all(self.pages) and b"\0\0" not in self._glyphs  # the stand-in is glyph 0
