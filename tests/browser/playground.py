"""Uses the built playground in headless Chromium, by mouse and by keyboard.

Usage: playground.py PLAYGROUND CHROMIUM
"""

import csv
import gzip
import random
import re
import sys
from pathlib import Path

from playwright.sync_api import Browser, Page, expect
from support import MODELS, chromium, link, settle, textbook, watched

PLAYGROUND = Path(sys.argv[1])
PRODUCTION = "max z = x1 + 5 x2\nlabor: 5 x1 + 6 x2 <= 30\nmaterials: 3 x1 + 2 x2 <= 12"
MOST_BYTES = 3_000_000


def market_split() -> str:
    """A model of Cornuejols and Dawande, which takes branch and bound hours."""
    draw, names = random.Random(1), [f"x{number}" for number in range(60)]
    rows = [[draw.randrange(100) for _ in names] for _ in range(7)]
    sums = [" + ".join(f"{entry} {name}" for entry, name in zip(row, names, strict=True)) for row in rows]
    lines = [f"{terms} = {sum(row) // 2}" for terms, row in zip(sums, rows, strict=True)]
    return "\n".join(["min x0", *lines, f"{', '.join(names)} binary"])


def choose(page: Page, tab: str, **settings: str) -> None:
    page.get_by_role("tab", name=tab, exact=True).click()
    page.locator("details").evaluate("details => details.open = true")
    for name, value in settings.items():
        page.select_option(f"[name={name}]", value)
    settle(page)


def pivot(page: Page, entering: str, leaving: str) -> None:
    page.get_by_role("button", name=f": {entering} enters, {leaving} leaves").click()
    settle(page)


def check_typing(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND, model="")) as page:
        page.locator("#text").press_sequentially(textbook("loan").replace("End", ""))
        expect(page.locator("#headline")).to_have_text("Maximum z = 39/10 at home = 45, car = 15")
        expect(page.locator("#panel")).to_contain_text("13/200")
        expect(page.locator("#picture")).to_contain_text("(45, 15), z = 39/10")
        page.fill("#text", "max x + y\nx + 2y <= 4\nx * y <= 3")
        expect(page.locator("#messages .error")).to_contain_text("Line 3")
        expect(page.locator("#mirror mark")).to_have_count(1)
        expect(page.locator("#headline")).not_to_contain_text("39/10")
        page.fill("#text", "min abs(x - 3) + y\nx + y >= 5\nx <= 4")
        expect(page.locator("#headline")).to_contain_text("Minimum 2")
        expect(page.locator("#messages")).to_contain_text("plain rows")
        page.select_option("#examples", label="Whole numbers")
        page.wait_for_url("**/*integer*")
        page.go_back()
        expect(page.locator("#text")).to_have_value(re.compile("abs"))


def check_every_model(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND)) as page, (MODELS / "textbook/expected.tsv").open() as table:
        rows = [row for row in csv.reader(table, delimiter="\t") if row[0].endswith(".lp")]
        assert len(rows) > 40, rows
        for name, status, objective, *_ in rows:
            page.fill("#text", textbook(name.removesuffix(".lp")))
            settle(page)
            words = page.inner_text("#headline").replace("\N{MINUS SIGN}", "-")
            assert re.search(f" {objective}( |$)" if status == "optimal" else status.title(), words), (name, words)
        for index in range(1, page.locator("#examples option").count()):
            page.select_option("#examples", index=index)
            settle(page)
            expect(page.locator("#messages li")).to_have_count(0)
            expect(page.locator("#headline")).to_have_text(re.compile("^(Maximum|Minimum|Infeasible|Unbounded)"))


def check_steps(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND, model=textbook("two-phase"))) as page:
        for method in ("big-m", "two-phase", "dual", "revised", "active-set"):
            choose(page, "Steps", method=method)
            for part in ("#headline", "#panel", "#picture"):
                expect(page.locator(part)).not_to_contain_text("54/7")
            page.click("#last")
            expect(page.locator("#panel")).to_contain_text("The minimum is z = 54/7")
        page.fill("#text", textbook("three-products"))
        choose(page, "Steps", method="big-m", form="dictionary")
        for _ in range(3):
            page.click("#next")
        expect(page.locator("#panel tr").last).to_have_text(re.compile(r"z=168\+\s5/2\sx1\+\s6\sx3.\s7\ss1"))
        choose(page, "Ranges")
        expect(page.locator("#panel")).to_contain_text("Its range is")
        choose(page, "Dual")
        expect(page.locator("#panel")).to_contain_text("Complementary slackness")
        page.fill("#text", textbook("machines-integer"))
        choose(page, "Steps")
        page.click("#last")
        expect(page.locator("#picture")).to_contain_text("5: z = 153")


def check_practice(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND, model=PRODUCTION)) as page:
        choose(page, "Practise")
        expect(page.locator("main")).not_to_contain_text("z = 25")
        pivot(page, "x2", "s2")
        expect(page.locator("#mistake")).to_contain_text("s1 would fall to -6")
        page.get_by_role("button", name="Pivot anyway").click()
        expect(page.locator("#panel")).to_contain_text("not feasible")
        page.click("#undo")
        page.click("#hint")
        expect(page.locator("#panel .pivot")).to_have_text("6")
        pivot(page, "x2", "s1")
        expect(page.locator("#panel")).to_contain_text("Right: x2 entered and s1 left")
        expect(page.locator("#headline")).to_contain_text("Maximum z = 25")

        page.fill("#text", textbook("two-phase"))
        ways = {"two-phase": [("x2", "a2"), ("x1", "a1")], "dual": [("x1", "s1"), ("x2", "s2")]}
        for method, pivots in ways.items():
            choose(page, "Practise", method=method, form="dictionary" if method == "dual" else "tableau")
            for entering, leaving in pivots:
                expect(page.locator("#headline")).to_contain_text("hidden")
                pivot(page, entering, leaving)
            expect(page.locator("#headline")).to_contain_text("54/7")


def check_dragging(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND, model=PRODUCTION, tab="what-if")) as page:
        slider, outcome = page.get_by_label("Cost of x1"), page.locator("#outcome")
        for _ in range(80):
            slider.press("ArrowRight")
            settle(page)
            if "Within" not in outcome.inner_text():
                break
        expect(outcome).to_contain_text("The range ends here")
        expect(slider).to_have_attribute("aria-valuetext", "25/6")
        slider.press("ArrowRight")
        expect(outcome).to_contain_text("x1 = 3/2, x2 = 15/4")
        expect(page.locator("#picture")).to_contain_text("(3/2, 15/4), z =")
        page.get_by_label("Right side of labor").click(position={"x": 2, "y": 8})
        expect(outcome).to_contain_text("Infeasible")
        expect(slider).to_have_attribute("aria-valuetext", "1")

        choose(page, "Answer")
        optimum = page.locator("#picture circle[r='5.2']").first.bounding_box()
        assert optimum
        x, y = optimum["x"] + optimum["width"] / 2, optimum["y"] + optimum["height"] / 2
        page.mouse.move(x + 40, y + 150)
        page.mouse.down()
        for height, words in ((y + 100, ": meets the"), (y - 50, ": misses the"), (y, "z = 25: the best level")):
            page.mouse.move(x, height, steps=3)
            expect(page.locator("#picture")).to_contain_text(words)
        page.mouse.up()

        page.fill("#text", textbook("three-products"))
        expect(page.locator("#caption")).to_contain_text("turn")
        before = page.inner_html("#picture")
        page.mouse.down()
        page.mouse.move(x + 80, y + 20, steps=3)
        page.mouse.up()
        settle(page)
        assert page.inner_html("#picture") != before


def check_stopping(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND)) as page:
        page.fill("#text", market_split())
        page.click("#stop")
        expect(page.locator("#headline")).to_have_text("Stopped.")
        page.click("#again")
        expect(page.locator("#stop")).to_be_visible()
        # Typing goes on during a solve, and ends it.
        page.fill("#text", PRODUCTION)
        expect(page.locator("#headline")).to_contain_text("Maximum z = 25")
        expect(page.locator("#stop")).to_be_hidden()


def check_files(browser: Browser) -> None:
    def open_file(content: bytes) -> None:
        page.set_input_files("#file", {"name": "model", "mimeType": "application/octet-stream", "buffer": content})

    with watched(browser, link(PLAYGROUND, model="")) as page:
        open_file(gzip.compress(textbook("machines-integer").encode()))
        expect(page.locator("#headline")).to_contain_text("153")
        open_file(PRODUCTION.encode("utf-16"))
        expect(page.locator("#headline")).to_contain_text("25")
        for name, start in (("lp!", "lp! {"), ("LaTeX", "\\begin{tikzpicture}"), ("LP", "Subject To")):
            page.get_by_role("button", name=name, exact=True).click()
            expect(page.locator("#notice")).to_contain_text(name)
            assert start in page.evaluate("navigator.clipboard.readText()"), name
        chain = "".join(f" x{number} + x{number + 1} >= 1\n" for number in range(9999))
        open_file(f"Min\n {' + '.join(f'x{number}' for number in range(10000))}\nst\n{chain}End\n".encode())
        expect(page.locator("#headline")).to_contain_text("Minimum 5000")
        expect(page.locator("#panel")).to_contain_text("first 100 lines")
        choose(page, "Steps")
        expect(page.locator("#panel")).to_contain_text("too large to show")
        open_file(gzip.compress(bytes(40_000_000)))
        expect(page.locator("#notice")).to_contain_text("more than 32 MB")
        open_file(random.Random(2).randbytes(3000))
        expect(page.locator("#messages .error")).to_be_visible()


def check_links(browser: Browser) -> None:
    with watched(browser, link(PLAYGROUND, model=textbook("three-products"))) as page:
        choose(page, "Practise", slacks="x")
        pivot(page, "x2", "x4")
        page.click("#share")
        expect(page.locator("#notice")).to_contain_text("link")
        shared, panel = page.evaluate("navigator.clipboard.readText()"), page.inner_text("#panel")
    with watched(browser, shared) as page:
        for _ in range(2):
            settle(page)
            assert page.inner_text("#panel") == panel and "168" in panel
            page.reload()
    odd = link(PLAYGROUND, model=(MODELS / "markup-names.mps").read_text(), method="<b>", page="-1", pivots="x")
    with watched(browser, odd) as page:
        for tab in ("Answer", "Steps", "Practise", "What if", "Ranges", "Dual"):
            choose(page, tab)
            for part in ("#panel", "#picture"):
                expect(page.locator(part)).to_contain_text("<script>alert(1)</script>")
            assert page.locator("main script, main img, main b").count() == 0
    with watched(browser, link(PLAYGROUND, tab="practice", pivots="99-99")) as page:
        expect(page.locator("#panel")).to_contain_text("outside the tableau")
        page.click("#restart")
        expect(page.locator("#panel")).to_contain_text("Choose the next pivot")


def check_keyboard(browser: Browser) -> None:
    def reach(selector: str, *keys: str) -> None:
        """Tabs to an element, around the page if need be, and presses keys there."""
        for _ in range(60):
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                break
            page.keyboard.press("Tab")
        else:
            raise AssertionError(f"the Tab key does not reach {selector}")
        for key in keys:
            page.keyboard.press(key)
            settle(page)

    with watched(browser, link(PLAYGROUND, model="")) as page:
        reach("#text")
        page.keyboard.type(PRODUCTION)
        expect(page.locator("#headline")).to_contain_text("25")
        reach("#level", "End")
        expect(page.locator("#picture")).to_contain_text("misses")
        reach("[role=tab]", "ArrowRight")
        reach("#next", "Enter", "ArrowRight")
        expect(page.locator("#panel h2")).to_have_text("Step 1")
        reach("summary", "Enter")
        reach("[name=slacks]", "ArrowDown")
        reach("[role=tab]", "ArrowRight")
        reach("[data-row]", "ArrowRight", "ArrowDown", "Enter")
        expect(page.locator("#mistake")).to_contain_text("x3 would fall")
        reach("[data-row]", "ArrowUp", "Enter")
        expect(page.locator("#panel")).to_contain_text("is optimal")
        reach("#undo", "Enter")
        expect(page.locator("#headline")).to_contain_text("hidden")
        reach("[role=tab]", "ArrowRight")
        reach(".slider input", "End")
        expect(page.locator("#outcome")).to_contain_text("Beyond the range")
        reach("#examples", *["ArrowDown"] * 4)
        before = page.inner_html("#picture")
        reach("#picture", "ArrowLeft")
        assert page.inner_html("#picture") != before
        reach("#share", "Enter")
        expect(page.locator("#notice")).to_contain_text("link")
        reach("#text", "Control+A")
        page.keyboard.insert_text(market_split())
        expect(page.locator("#stop")).to_be_visible()
        reach("#stop", "Enter")
        expect(page.locator("#again")).to_be_focused()


CHECKS = [
    check_typing,
    check_every_model,
    check_steps,
    check_practice,
    check_dragging,
    check_stopping,
    check_files,
    check_links,
    check_keyboard,
]

if __name__ == "__main__":
    size = PLAYGROUND.stat().st_size
    assert size < MOST_BYTES, f"the playground has {size} bytes"
    with chromium(sys.argv[2]) as launched:
        for check in CHECKS:
            check(launched)
            print(f"{check.__name__} passed")
