"""What the browser benchmarks share. They drive the app as the browser tests do."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from playwright.sync_api import Browser, Locator, sync_playwright

# The tests carry no annotations, so their driver is taken untyped.
driver: Any = import_module("tests.browser.driver")

_TIMED_CLICK = """async (button) => {
    const app = document.querySelector('[data-testid="stApp"]');
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now();
    let changed = start, ran = false;
    const watcher = new MutationObserver((records) => {
        ran ||= records.some((each) => each.target.closest?.(".js-plotly-plot"));
        changed = performance.now();
    });
    watcher.observe(app, { subtree: true, childList: true, attributes: true, characterData: true });
    button.click();
    const busy = () => !ran || app.dataset.testScriptState !== "notRunning";
    while (busy() || performance.now() - changed < 400) {
        if (performance.now() - start > 10_000) throw new Error(`no redraw (ran: ${ran})`);
        await frame();
    }
    watcher.disconnect();
    return changed - start;
}"""


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=driver.CHROMIUM, args=driver.FLAGS)


def timed_click(button: Locator) -> float:
    """Milliseconds from a click to the last change that it makes to the page."""
    return float(button.evaluate(_TIMED_CLICK))
