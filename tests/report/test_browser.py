"""The pages in Chromium, opened from files. Every test also fails on an error or a request."""

import pytest
from playwright.sync_api import expect

KINDS_OF_PAGE = (
    *("index", "sections", "graph", "matrix", "findings", "figures", "rocq"),
    *("1550", "1625", "1625-cone"),
)
CONTRASTS = """() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const luminance = (colours) => {
    for (pen.fillStyle of colours) pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data]
      .map((c) => (c <= 10 ? c / 3295 : ((c / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (e) =>
    e ? [...behind(e.parentElement), getComputedStyle(e).backgroundColor] : [];
  return [...document.querySelectorAll("body *:not(svg *)")]
    .filter((e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()))
    .map((e) => [luminance([getComputedStyle(e).color]), luminance(behind(e))])
    .map(([a, b]) => Math.max(a / b, b / a));
}"""


@pytest.fixture
def visit(chromium, rr9557_site):
    """visit("1626.html", **options) opens a page in a browser of its own."""
    contexts, trouble, home = [], [], rr9557_site.as_uri()

    def note(request):
        if not request.url.startswith((home, "data:")):
            trouble.append(request.url)

    def open_page(address, **options):
        contexts.append(chromium.new_context(**options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("request", note)
        page.goto(f"{home}/{address}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not trouble


def test_search_by_keyboard(visit):
    page = visit("1588.html")
    page.keyboard.press("/")
    for query, address in {
        "1626": "1626.html",
        "Th 1626": "1626.html",
        "thm. 1629": "1629.html",
        "t:unisolvence-Pkd": "1626.html",
        "jump enumeration": "1368.html",
        "dimension of P^d_k": "1525.html",
        "e:prop-geo-mapping-3": "1550.html#eq9.39",
        "eq 9.103": "1628.html#eq9.103",
        "section 9.5": "sections.html#s9.5",
        "(9.39)": "1550.html#eq9.39",
    }.items():
        page.locator("#search:focus").fill(query)
        assert page.locator("[aria-selected=true]").get_attribute("href") == address, query
    page.keyboard.press("Enter")
    expect(page.locator(":target")).to_contain_text("(9.39)")

    page.keyboard.press("Control+k")
    page.keyboard.type("<img src=x>")
    expect(page.locator("#matches")).to_have_text("Nothing matches.")
    page.locator("#search").fill("155")
    page.keyboard.press("ArrowDown")
    expect(page.locator("[aria-selected=true]")).to_contain_text("Lemma 1551")
    page.keyboard.press("Escape")
    page.keyboard.press("[")
    expect(page.locator("h1")).to_contain_text("Lemma 1549")


def test_the_matrix_filters_and_sorts(visit):
    page = visit("matrix.html#status=failed")
    shown = page.locator("tbody tr:visible th")
    expect(shown).to_have_text(["Lemma 1543", "Lemma 1550"])
    page.select_option("[name=flag]", "blocked")
    expect(shown).to_have_text(["Lemma 1550"])
    assert page.url.endswith("#status=failed&flag=blocked")
    page.select_option("[name=flag]", "")
    page.select_option("[name=status]", "")
    page.select_option("[name=section]", "9.1")
    expect(page.locator("output")).to_have_text("19 of 226 statements")
    page.select_option("[name=section]", "")
    page.get_by_role("button", name="Cites").click()
    expect(shown.first).to_have_text("Lemma 1625")
    page.fill("[name=text]", "(9.103)")
    expect(shown).to_have_text(["Lemma 1628"])


def test_the_graph_highlights_pans_zooms_and_links(visit):
    page = visit("graph.html#1626")
    assert page.locator(".graph a.below").count() == 149
    page.get_by_label("Highlight").fill("1364")
    expect(page.locator(".graph a.below")).to_have_count(1)
    assert page.url.endswith("#1364")
    node = page.locator("[data-node='1623']")
    node.hover()
    expect(page.locator(".graph a.above")).to_have_count(7)
    expect(page.locator(".readout")).to_contain_text("Lemma 1623")

    before = node.bounding_box()
    page.mouse.down()
    page.mouse.move(before["x"] + before["width"] / 2 - 100, before["y"] + 5, steps=2)
    page.mouse.up()
    assert node.bounding_box()["x"] == pytest.approx(before["x"] - 100, abs=3)
    page.get_by_role("button", name="Zoom in").click()
    assert node.bounding_box()["width"] > 1.3 * before["width"]
    page.get_by_role("button", name="Fit").click()

    for switch, part in (("Implied citations", ".implied"), ("Rocq layer", ".mark")):
        expect(page.locator(part).first).to_be_hidden()
        page.get_by_label(switch).check()
        expect(page.locator(part).first).to_be_visible()
    node.click()
    expect(page.locator("h1")).to_contain_text("Lemma 1623")


def test_a_page_reads_without_javascript(visit):
    page = visit("1550.html", java_script_enabled=False)
    for part in ("#own", "#foundation", "#counterexample .drawing", ".graph", "#check", ".serif"):
        expect(page.locator(part).first).to_be_visible()
    expect(page.locator("#search")).to_be_hidden()


def test_no_page_is_wider_than_a_phone(visit, rr9557_site):
    page = visit("index.html", viewport={"width": 360, "height": 700})
    for name in KINDS_OF_PAGE:
        page.goto((rr9557_site / f"{name}.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 360, name


@pytest.mark.parametrize("address", ["index.html", "1550.html"])
def test_both_themes_have_sound_contrast(visit, address):
    page, papers = visit(address), set()
    for _ in range(2):
        assert min(page.evaluate(CONTRASTS)) >= 4.5
        papers.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        page.click("#theme")
    assert len(papers) == 2
    assert page.evaluate("document.fonts.ready.then((set) => [...set][0].status)") == "loaded"
