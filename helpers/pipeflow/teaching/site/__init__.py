"""The whole course as static files: a front page, a book, and JupyterLite to run it in.

Start at `build`. `kernel_start.py` runs in the browser's Python, and `lab.js` in its page.
"""
