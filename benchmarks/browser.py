"""The download and the wait before a first answer in a browser, on a first visit and a second.

Run: python -m benchmarks.browser DIR, on a site that was built with --pyodide. It is served
locally and uncompressed, so the times leave out the network's.
"""

import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser import chromium_program
from tests.teaching.served import opened, result_of, served

STEPS = {
    "The welcome page's first answer": 'import pipeflow as pf\npf.quantity("36 m3/h").to("L/s")',
    "Then a homework problem, with its drawing": 'homework = pf.Homework(3, "a")\nhomework.show(1)',
    "Then its first wrong verdict": 'homework.check(1, "0.123 L/s")',
    "Then a first `find`, which loads SciPy": "pf.find(lambda x: (x**2, 4), x=1).x",
}


def visit(playwright, profile, server) -> list[str]:
    browser = playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium_program()
    )
    start, cells = time.perf_counter(), []
    page = opened(browser, server, "notebooks/00_welcome.ipynb")
    for code in STEPS.values():
        assert "Traceback" not in result_of(page, code)
        megabytes = sum(size for _, size in server.sent) / 1e6
        cells.append(f"{megabytes:.1f} MB, {time.perf_counter() - start:.1f} s")
        server.sent.clear()
        start = time.perf_counter()
    browser.close()
    return cells


def main() -> None:
    with (
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as profile,
        served(Path(sys.argv[1]).resolve()) as server,
    ):
        first, second = visit(playwright, profile, server), visit(playwright, profile, server)
    print("| Step | First visit | Second visit |\n|---|--:|--:|")
    for row in zip(STEPS, first, second, strict=True):
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
