"""JupyterLab, run in this process, so that no server is left when the command ends."""

import logging
import os
import signal
from functools import partial

import psutil
from jupyter_server.serverapp import ServerApp
from jupyterlab.labapp import LabApp
from tornado.ioloop import PeriodicCallback

CHECK_EVERY = 500  # milliseconds
HOW_TO_STOP = "To stop, save your notebooks, then press Ctrl+C once in this window."


class Server(ServerApp):
    """Stops its kernels and then itself at the first request.

    Jupyter's own server asks a question after Ctrl+C. On Windows, or when its terminal closes,
    it ends without stopping the kernels.
    """

    asked_to_stop = False

    def init_signal(self) -> None:
        super().init_signal()
        self.log.addFilter(correct_the_advice)
        signal.signal(signal.SIGINT, self.ask_to_stop)
        signal.signal(signal.SIGTERM, self.ask_to_stop)
        # A terminal sends SIGHUP as it closes. Windows has none, and `nohup` asks to ignore it.
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, self.ask_to_stop)

    def ask_to_stop(self, *_: object) -> None:
        self.asked_to_stop = True

    def stop_if_due(self, launcher: psutil.Process | None) -> None:
        if self.asked_to_stop or (launcher is not None and has_ended(launcher)):
            self.checks.stop()
            self.log.info("Stopping JupyterLab and its kernels.")
            self.stop()

    def start_ioloop(self) -> None:
        # run.py cannot tell us when it is killed, so we watch it.
        launcher = None
        if "PIPEFLOW_LAUNCHER" in os.environ:
            try:
                launcher = psutil.Process(int(os.environ.pop("PIPEFLOW_LAUNCHER")))
            except psutil.NoSuchProcess:
                self.ask_to_stop()
        self.checks = PeriodicCallback(partial(self.stop_if_due, launcher), CHECK_EVERY)
        self.checks.start()
        super().start_ioloop()


def correct_the_advice(record: logging.LogRecord) -> bool:
    """Jupyter's log says to press Ctrl+C twice."""
    if str(record.msg).startswith("Use Control-C"):
        record.msg = HOW_TO_STOP
    return True


def has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def serve(options: list[str]) -> None:
    """Run JupyterLab with these command-line options, until it and its kernels have stopped."""
    LabApp.serverapp_class = Server
    LabApp.launch_instance(options)
