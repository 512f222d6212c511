"""report.html and matrix.html, in Chromium."""

import shutil

import pytest

from cnab_conformance.text.escaping import visible
from tests.reporting import samples
from tests.reporting.samples import BOOLEAN, FAULTY, HOSTILE, STRING, call
from tests.support.needs import long_test, need

pytestmark = long_test

PAGES = ("report.html", "matrix.html")
FAULTS = ["fault:parameter.empty", "fault:revision.order"]
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    need("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("site")
    samples.write(root / "plain", samples.report(FAULTY))
    samples.write(root / "hostile", samples.hostile_report(), text=HOSTILE)
    for folder in root.iterdir():
        assert call("matrix", folder, "--out", folder) == 0
    samples.write(root / "later", samples.report({STRING: "failed"}, version="2.0.0"))
    assert call("matrix", root / "plain", root / "later", "--out", root / "site") == 0
    return root


@pytest.fixture
def visit(browser, site):
    page = browser.new_page(offline=True)
    problems = []
    page.on("pageerror", problems.append)
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda request: request.is_navigation_request() or problems.append(request.url))

    def visit(address):
        page.goto(f"{site.as_uri()}/{address}")
        return page

    yield visit
    page.close()
    assert problems == []


def shown(page):
    return page.locator("[data-item]:visible").evaluate_all("items => items.map(item => item.id)")


def test_verdicts_and_faults_come_first_and_filters_combine(visit):
    page = visit("plain/report.html")
    assert page.locator(".verdict .word").all_inner_texts() == ["✗ nonconformant", "✓ conformant"]
    assert shown(page) == [*FAULTS, "parameter.empty", "revision.order", "claim.mounted", "parameter.default"]
    page.get_by_label("Profile").select_option("claims-1.0")
    assert shown(page) == ["fault:revision.order", "revision.order", "claim.mounted"]
    page.get_by_label("Level").select_option("MUST")
    page.reload()
    assert shown(page) == ["claim.mounted"]
    assert page.url.endswith("?level=MUST&profile=claims-1.0")
    page.get_by_role("radio", name="failed").check()
    assert page.get_by_role("status").inner_text() == "0 of 2 faults and warnings and 0 of 4 requirements match."


def test_search_looks_at_titles_and_rules_before_logs(visit):
    assert shown(visit("plain/report.html?words=revision")) == ["fault:revision.order", "revision.order"]
    page = visit("plain/report.html?words=CNAB_REVISION")
    assert shown(page) == FAULTS
    assert "in their cases or logs" in page.get_by_role("status").inner_text()


def test_a_fault_can_be_reached_by_keyboard(visit):
    page = visit("plain/report.html")
    page.keyboard.type("/BOOLEAN-file")
    assert shown(page) == FAULTS[:1]
    for key in ["Tab"] * 4 + ["Enter"]:
        page.keyboard.press(key)
    fault = page.locator(".fault[open]")
    assert fault.locator(".panel pre:visible").all_inner_texts()[:2] == [
        "the step upgrade of the scenario lifecycle",
        "colour: became null",
    ]
    assert fault.locator(".timeline b").all_inner_texts() == ["install", "upgrade", "uninstall"]
    faulty = " ".join(fault.locator("[aria-current]").inner_text().split())
    assert faulty == (
        "✗ upgrade failed here action upgrade image exit 0 said success "
        "revision #2 …REV02 claims 2, last …CLAI2 result succeeded"
    )
    fault.get_by_text("What the probe saw").press("Enter")
    assert "01HZZZZZZZREV02" in fault.inner_text()


def test_the_link_of_each_fault_opens_it_on_a_fresh_page(visit):
    page = visit("plain/report.html")
    ids = page.locator("[id]").evaluate_all("parts => parts.map(part => part.id)")
    assert len(set(ids)) == len(ids)
    links = page.get_by_text("Link to this fault").evaluate_all("links => links.map(link => link.hash)")
    for name, link in zip(FAULTS, links, strict=True):
        page.goto("about:blank")
        assert visit(f"plain/report.html{link}").locator("details[open]").get_attribute("id") == name


def test_a_link_opens_its_target_even_behind_a_filter(visit):
    page = visit("plain/report.html#revision.order")
    assert page.locator(".requirement[open]").get_attribute("id") == "revision.order"
    page.get_by_role("radio", name="passed").check()
    page.evaluate("name => { location.hash = 'case:' + encodeURIComponent(name) }", BOOLEAN)
    page.locator(f'[id="case:{BOOLEAN}"]').wait_for(state="visible")
    assert (len(shown(page)), "?" in page.url) == (6, False)


def test_a_cell_leads_to_its_fault_by_keyboard(visit):
    page = visit("site/index.html")
    page.locator('[id="revision.order"] td.warned a').press("Enter")
    page.wait_for_url("**/report-acme-1.0.0.html#fault:revision.order")
    assert page.locator(".fault[open]").get_attribute("id") == "fault:revision.order"
    assert page.evaluate("document.activeElement.parentElement.id") == "fault:revision.order"


def test_the_matrix_shows_the_chosen_columns_and_the_rows_in_which_they_differ(visit):
    page = visit("site/matrix.html")
    assert page.locator(".results .count").all_inner_texts() == [
        "1 fault to fix, and 1 warning",
        "1 fault to fix, and no warnings",
    ]
    page.get_by_label("Only rows that differ").press("Space")
    assert (shown(page), page.locator("mark:visible").all_inner_texts()) == (["revision.order"], ["fixed"])
    page.get_by_label("acme 1.0.0").press("Space")
    page.reload()
    assert (shown(page), page.locator("thead th:visible").count()) == ([], 2)
    assert page.url.endswith("?differ=yes&hide=acme-1.0.0")
    assert shown(visit("site/matrix.html?profile=claims-1.0")) == ["claim.mounted", "revision.order"]


def test_the_matrix_filters_what_no_runtime_meets(visit):
    page = visit("plain/matrix.html")
    page.get_by_role("radio", name="met by none").check()
    assert shown(page) == ["parameter.empty", "revision.order"]


@pytest.mark.parametrize("name", PAGES)
def test_what_a_runtime_says_stays_text_and_fits_a_phone(visit, name):
    page = visit(f"hostile/{name}")
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert page.locator("script, img, a[href^=javascript]").count() == 1
    assert visible(HOSTILE) in page.locator("main").text_content()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_verdict_stays_on_the_line_of_its_sign_in_the_narrowest_card(visit):
    page = visit("plain/report.html")
    page.set_viewport_size({"width": 1280, "height": 700})
    page.evaluate("const cards = document.querySelector('.verdicts'); cards.innerHTML = cards.innerHTML.repeat(4)")
    word = page.locator(".word").first
    assert word.bounding_box()["height"] < 40
    assert word.evaluate("word => word.scrollWidth <= word.clientWidth")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_every_colour_of_text_is_legible(visit, scheme):
    page = visit("plain/report.html")
    page.emulate_media(color_scheme=scheme)

    def luminance(name):
        colour = page.evaluate("name => getComputedStyle(document.body).getPropertyValue('--' + name)", name)[1:]
        channels = (
            value / 255 for value in bytes.fromhex(colour if len(colour) == 6 else "".join(c * 2 for c in colour))
        )
        linear = (value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in channels)
        return 0.05 + sum(weight * value for weight, value in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    grounds = [luminance(name) for name in ("page", "card", "sunk")]
    assert (grounds[0] < 0.5) == (scheme == "dark")
    for ink in map(luminance, ("ink", "quiet", "link", "green", "red", "amber", "violet", "blue")):
        assert min(max(ink / ground, ground / ink) for ground in grounds) >= 4.5
