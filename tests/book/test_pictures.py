"""The drawing layer. Expected values are closed forms, or shapely's and Typst's."""

import io
import math
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import typst
from PIL import Image, ImageFilter

from tests.pictures import box_of, colour_at, image_of, texts, unreadable
from xl_udfs import kept
from xl_udfs.book.pictures import fonts, paths, scales
from xl_udfs.book.pictures import png as painter
from xl_udfs.book.pictures.bands import REDS, Bands
from xl_udfs.book.pictures.figure import Figure, Key
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.panel import Hatch, Mark, Note, Pen
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scales import Axis, Scale
from xl_udfs.book.pictures.scene import WHITE, Scene
from xl_udfs.book.pictures.svg import svg
from xl_udfs.cells import Text

RED, BLUE = "#FF0000", "#0000FF"
STAR = np.array(
    [(1 + n % 2) * np.array([math.cos(n * math.pi / 7), math.sin(n * math.pi / 7)]) for n in range(14)]
)
LONG = "지하주차장 동측 램프의 기둥 Column of the east ramp " * 3


def plan(width, height, language="en"):
    figure = Figure(17, 8, language)
    panel = figure.panel()
    panel.x, panel.y, panel.equal = Axis("x (m)", 0, width), Axis("y (m)", 0, height), True
    return figure, panel


def pieces(path):
    return [path[start:stop] for start, stop in paths.spans(path)]


def blurred(image):
    return np.asarray(image.convert("RGB").filter(ImageFilter.GaussianBlur(3)), float)


def everything(language="en", peak=1.0):
    figure, panel = plan(10, 6, language)
    x, y = np.linspace(0, 10, 21), np.linspace(0, 6, 13)
    panel.field(x, y, peak * np.outer(np.sin(x), np.cos(y)), Bands.between(-1, 1, REDS, "MPa"))
    panel.fill([STAR + 3], f"{BLUE}40", Pen(BLUE, 1), Hatch("/", BLUE, 5))
    panel.line(x, 0.5 * x, Pen(dashed=True, width=1.5))
    panel.marks([(8, 1)], Mark("diamond", 9, BLUE, RED))
    panel.labels([Label("기둥 C1", (6, 4, 7, 5))], 9)
    panel.title, figure.legend = Text("Pressure", "접지압"), [Key(Text("line", "선"), Pen())]
    return figure.scene()


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (0, 22.8, "0 5 10 15 20"),
        (-0.21, 0.21, "−0.20 −0.15 −0.10 −0.05 0.00 0.05 0.10 0.15 0.20"),
        (9345, 9363, "9346 9348 9350 9352 9354 9356 9358 9360 9362"),
        (0, 3e-7, "0 5e−08 1e−07 1.5e−07 2e−07 2.5e−07 3e−07"),
    ],
)
def test_ticks_are_round_and_written_exactly(low, high, expected):
    assert scales.written(scales.round_values(low, high, 10)) == expected.split()


@pytest.mark.parametrize("log", [False, True])
def test_each_tick_stands_at_its_number_and_two_give_the_scale(log):
    rng = np.random.default_rng(1)
    for _ in range(100):
        low = rng.uniform(0.1, 9) * 10.0 ** rng.integers(-6, 7)
        axis = Axis("", low, high := low * (1 + 10 ** rng.uniform(-3, 3)), log)
        length, even = rng.uniform(80, 400), math.log if log else float
        ticks = [tick for tick in Scale(axis, axis.limits(), 0, length).ticks(6.5, True) if tick[1]]
        assert len(ticks) >= 2, (low, high, length)
        for at, text in ticks:
            share = (even(float(text.replace("−", "-"))) - even(low)) / (even(high) - even(low))
            assert at == pytest.approx(share * length, abs=1e-3)


def test_a_field_has_the_colour_that_its_bar_gives_for_the_value():
    figure, panel = plan(10, 6)
    x, y, bands = np.linspace(0, 10, 6), np.linspace(0, 6, 4), Bands.between(0, 100, REDS)
    panel.field(x, y, np.outer(10 * x, y * 0 + 1), bands, [Box(0, 0, 10, 4).ring])
    scene = figure.scene()
    left, right = (box_of(words).middle[0] for words in scene.words[:11:10])
    assert texts(scene)[:11] == [str(n) for n in range(11)]
    bar = [box_of(words) for words in scene.words if words.x > right + 10]
    inside, outside = (box_of(scene.words[11 + n]).middle[1] for n in (2, 5))
    for band, colour in enumerate(bands.colours):
        at = left + (band + 0.5) * (right - left) / 10
        assert colour_at(scene, at, inside) == colour and colour_at(scene, at, outside) == WHITE
        low, high = bar[10 - band], bar[9 - band]
        assert colour_at(scene, low.left - 8, (low.middle[1] + high.middle[1]) / 2) == colour
    assert texts(scene)[18:29] == [str(n) for n in range(100, -1, -10)]


def test_cells_over_the_last_level_take_the_extra_colour_and_blank_ones_none():
    bands, grid = Bands(np.array([0, 1.0]), [BLUE, RED]), np.arange(4.0)
    cells = np.array([[0.5], [1.0001], [np.nan]])
    found = {
        colour: shapely.Polygon(pieces(path)[0]) for path, colour in bands.regions(grid, grid[:2], cells)
    }
    assert found[BLUE].bounds == pytest.approx((0, 0, 2, 1)) and found[RED].area == pytest.approx(1)


@pytest.mark.parametrize("value", [0, 3.34, -66.8, 1e15])
def test_a_constant_field_is_drawn_inside_its_bar(value):
    bands, grid = Bands.between(value, value, REDS, finest=0.01), np.arange(3.0)
    (path, _), *_ = bands.regions(grid, grid, np.full((3, 3), value))
    assert shapely.Polygon(pieces(path)[0]).area == 4
    assert bands.levels[0] - 1e-9 <= value <= bands.levels[-1] and (len(bands.colours) == 1 or value > 1e9)


def test_clipping_and_hatching_agree_with_shapely():
    box, star, ring = Box(-1.2, -0.4, 3, 1.5), shapely.Polygon(STAR), paths.joined([STAR], closed=True)
    (cut,) = pieces(paths.rings_within(ring, box))
    assert shapely.Polygon(cut).area == pytest.approx((star & shapely.box(*box)).area)
    lines = shapely.MultiLineString(pieces(paths.lines_within(ring, box)))
    assert lines.length == pytest.approx((star.boundary & shapely.box(*box)).length)
    hatch = shapely.multilinestrings(paths.hatching(ring, 45, 0.01))
    assert star.buffer(1e-9).contains(hatch) and 0.01 * hatch.length == pytest.approx(star.area, rel=1e-3)


def test_a_long_history_is_thinned_but_keeps_its_peaks():
    path = np.column_stack([np.linspace(0, 100, 50000), np.random.default_rng(2).normal(size=50000)])
    thin = paths.thinned(path)
    assert len(thin) <= 510
    for start in range(0, 100, 10):
        whole, left = (p[(start <= p[:, 0]) & (p[:, 0] < start + 10), 1] for p in (path, thin))
        assert (left.min(), left.max()) == (whole.min(), whole.max())


def test_a_sharp_peak_is_painted_no_higher_than_it_is():
    scene = Scene(100, 100)
    scene.stroke(np.array([(45.0, 10), (50, 60), (55, 10)]), RED, 2)
    assert colour_at(scene, 50, 59) == RED and colour_at(scene, 50, 61.5) == WHITE


def test_the_png_shows_what_typst_makes_of_the_svg():
    scene = everything("ko")
    scene.height = round(scene.height * painter.PIXELS) / painter.PIXELS  # so that the two share their pixels
    source = b"#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg))"
    found = typst.Fonts(False, False, fonts.folders())
    page = typst.compile(
        source, font_paths=found, sys_inputs={"svg": svg(scene)}, format="png", ppi=painter.DPI
    )
    theirs = blurred(Image.open(io.BytesIO(page)))
    without_title = replace(scene, words=[words for words in scene.words if words.text != "접지압"])
    same, other = (np.abs(blurred(image_of(each)) - theirs).max() for each in (scene, without_title))
    assert same < 32 < other  # of 255; the PNG moves a level line by up to half a pixel
    assert image_of(scene).info["dpi"] == pytest.approx((150, 150), abs=0.1)


def test_a_picture_is_painted_once_until_it_changes(monkeypatch):
    painted, encode = [], painter._encoded
    monkeypatch.setattr(painter, "_encoded", lambda rows: painted.append(1) or encode(rows))
    kept.forget()
    fresh = painter.png(everything())
    assert painter.png(everything()) == fresh and len(painted) == 1
    assert len({fresh, painter.png(everything("ko")), painter.png(everything(peak=0.99))}) == 3
    kept.forget()
    assert painter.png(everything()) == fresh and len(painted) == 4


@pytest.mark.parametrize("size", [(90, 3), (6, 60), (120, 90)])
@pytest.mark.parametrize("name", ["C", LONG])
def test_crowded_labels_stay_apart_and_the_first_is_shown(size, name):
    figure, panel = plan(*size)
    places = np.random.default_rng(3).uniform(0.05, 0.95, (200, 2)) * size
    panel.labels([Label(f"{name}{n:03}", (*p, *p)) for n, p in enumerate(places)])
    panel.title, figure.legend = name, [Key(f"{name}{n}", Pen()) for n in range(12)]
    scene = figure.scene()
    assert not unreadable(scene) and any(text.endswith("000") for text in texts(scene))


def test_a_label_too_wide_for_its_plan_takes_its_short_wording():
    figure, panel = plan(6, 60)
    panel.field(np.array([0, 6.0]), np.array([0, 60.0]), np.eye(2), Bands.between(0, 1, REDS))
    panel.labels([Label("Wall W12 1.186", (0, 30, 6, 30), short="1.2")])
    assert "1.2" in texts(scene := figure.scene()) and not unreadable(scene)


def test_a_shortened_name_keeps_both_its_ends():
    short = fonts.shortened(f"B2 {LONG * 5} C17", 7, 80)
    assert short.startswith("B2") and short.endswith("C17") and "…" in short
    assert 65 < fonts.width(short, 7) <= 80 and fonts.shortened("C17", 7, 80) == "C17"


def test_a_user_s_text_stays_text():
    figure, panel = plan(10, 6)
    panel.notes([Note('</text><a>&"$x_1$\x07', (5, 3))], 5)
    read = [node.text for node in ElementTree.fromstring(svg(figure.scene())) if node.tag.endswith("text")]
    assert '</text><a>&"$x_1$\ufffd' in read


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    "values",
    [[], [0], [5, 5], [np.nan, np.nan], [1, np.inf, 2], [-1e308, 1e308], [1e-300, 2e-300], [1, 1 + 1e-15]],
)
def test_any_numbers_give_a_picture(values, log):
    figure = Figure(8.7, 5.8)
    panel = figure.panel()
    panel.x = Axis("\U000f0123", log=log, grid=True)
    panel.line(values, values, Pen(dashed=True))
    panel.area(values, values, BLUE)
    panel.marks(np.column_stack([values, values]), Mark("circle", 3))
    scene = figure.scene()
    assert not unreadable(scene) and image_of(scene).size == (514, 343) and "nan" not in svg(scene)


def test_words_at_the_paper_s_edge_are_cut_and_do_not_wrap_round():
    scene = Scene(40, 20)
    for point in ((0, 10), (-500, 10), (500, 10), (20, 500), (20, -500)):
        scene.write(point, "HHH", 10)
    ink = np.asarray(image_of(scene).convert("L")) < 128
    assert ink[:, :20].any() and not ink[:, 30:].any()
