"""A built site, served from a subfolder on this machine, and a student's hands in JupyterLite."""

import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

PATIENCE = 600_000  # ms: Python in a browser is slow, and more so on a busy machine
NOTEBOOK = "jupyterapp.shell.currentWidget"
KERNEL = f"{NOTEBOOK}.sessionContext.session.kernel"


class Server(ThreadingHTTPServer):
    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder.parent))
        self.address = f"http://127.0.0.1:{self.server_port}/{folder.name}"
        self.sent = []  # each file's path and size


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def copyfile(self, source, destination):
        data = source.read()
        self.server.sent.append((self.path, len(data)))
        with suppress(ConnectionError):  # the page was closed meanwhile
            destination.write(data)


@contextmanager
def served(folder):
    with Server(folder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def opened(context, server, file):
    page = context.new_page()
    page.set_default_timeout(PATIENCE)
    page.goto(f"{server.address}/lite/lab/index.html?path={file}")
    page.wait_for_function(f"window.{KERNEL.replace('.', '?.')}")
    return page


def cells_of(page):
    return page.evaluate(f"{NOTEBOOK}.context.model.toJSON().cells")


def retype(page, old, new):
    page.evaluate(
        f"""([old, typed]) => {{
            for (const {{sharedModel: cell}} of {NOTEBOOK}.context.model.cells) {{
                const source = cell.getSource();
                if (source.includes(old)) cell.setSource(source.replace(old, typed));
            }}
        }}""",
        [old, new],
    )


def run_all(page):
    """Run ▸ Run All Cells, with the stored outputs cleared first. It returns the code cells."""
    page.evaluate(f"{KERNEL}.info.then(() => null)")
    for command in ("clear-all-cell-outputs", "run-all-cells"):
        page.evaluate(f"jupyterapp.commands.execute('notebook:{command}').then(() => null)")
    return [cell for cell in cells_of(page) if cell["cell_type"] == "code"]


def result_of(page, code):
    """What some code shows, as text."""
    return page.evaluate(
        f"""async (code) => {{
            const running = {KERNEL}.requestExecute({{code}});
            let shown = "";
            running.onIOPub = ({{content}}) => {{
                shown += content.data?.["text/plain"] ?? content.text ?? content.evalue ?? "";
            }};
            await running.done;
            return shown;
        }}""",
        code,
    )
