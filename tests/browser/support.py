"""What the browser checks share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page, expect, sync_playwright

MODELS = Path(__file__).resolve().parent.parent / "models"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
Scheme = Literal["light", "dark"]
PATIENCE_MILLISECONDS = 60_000
# A check that acts before the page has started then fails on every machine, not only on a busy one.
SLOW_START = """{
    const compile = WebAssembly.compile;
    WebAssembly.compile = (bytes) => new Promise((go) => setTimeout(go, 300)).then(() => compile(bytes));
}"""


@contextmanager
def chromium(path: str) -> Iterator[Browser]:
    expect.set_options(timeout=PATIENCE_MILLISECONDS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@contextmanager
def watched(browser: Browser, address: str, width: int = 1366, scheme: Scheme = "light") -> Iterator[Page]:
    """A page that has started. It is offline, and must cause no error, no dialog and no request but for itself."""
    context = browser.new_context(viewport={"width": width, "height": 768}, color_scheme=scheme, offline=True)
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page, own = context.new_page(), (address.split("#")[0], "data:", "blob:")
    faults: list[str] = []
    page.on("console", lambda message: faults.append(message.text) if message.type in ("error", "warning") else None)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: faults.append(dialog.message))
    context.on("request", lambda request: None if request.url.startswith(own) else faults.append(request.url))
    page.set_default_timeout(PATIENCE_MILLISECONDS)
    page.add_init_script(SLOW_START)
    page.goto(address)
    # The load event comes before the playground listens to its controls.
    page.wait_for_selector("body:not([aria-busy=true]):not(:has(#text:disabled))")
    yield page
    context.close()
    assert not faults, faults


def link(playground: Path, **fields: str) -> str:
    return f"{playground.resolve().as_uri()}#{urlencode(fields)}"


def settle(page: Page) -> None:
    """Waits until the playground has drawn all that it was asked for."""
    page.wait_for_selector("body[aria-busy=false]")


def textbook(name: str) -> str:
    return (MODELS / "textbook" / f"{name}.lp").read_text()
