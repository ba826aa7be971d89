"""The mat's pictures say what its checks say. Expected values are those of the sheet's own tables."""

import pytest

from tests.mat.cases import KCI, KDS, column, designed, mat_of
from tests.mat.test_workbook import small
from tests.pictures import pictures_of, texts
from xl_udfs.book.pictures.view import View
from xl_udfs.mat.flexure import BARS


@pytest.mark.parametrize(
    ("criteria", "passes"), [(KDS, False), (KDS._replace(stirrup=BARS["D16"]), True), (KCI, True)]
)
def test_the_map_of_one_way_shear_passes_1_only_if_a_section_fails(criteria, passes):
    """The same mat passes with shear steel, and by KCI 2007, which leaves it to punching."""
    found = designed(mat_of(12, 12, column(6, 6, 6500), unit_weight=24), criteria, 0.4).one_way
    assert found.ratios.max() == pytest.approx(max(section.ratio for section in found.sections))
    assert (found.ratios.max() <= 1) == passes
    assert any(section.force > section.concrete for section in (*found.sections, *found.advisory))


def test_a_colour_bar_reaches_the_peak_in_its_title(monkeypatch):
    tops, drawn = [], View.colour_bar

    def noting(view, bands, size):
        tops.append(bands.levels[-1])
        drawn(view, bands, size)

    monkeypatch.setattr(View, "colour_bar", noting)
    picture = next(p for p in pictures_of(small(language="en")) if "design moments" in p.title.en)
    peaks = [float(text.rpartition("≤")[2]) for text in texts(picture.scene()) if "≤" in text]
    assert len(peaks) == 4 and all(peak <= top + 0.5 for peak, top in zip(peaks, tops[-4:], strict=True))
