"""Runs the library's long calls so that Ctrl-C, or an exception in a callback, ends them."""

import ctypes
import threading
from collections.abc import Callable
from typing import Any

from . import _values
from ._library import Handle, call

Progress = Callable[[str, float], object]

_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_double)


def _wait_for(event: threading.Event) -> None:
    """A signal that reaches another thread does not wake this one, so it looks now and then."""
    while not event.wait(0.1):
        pass


class Options:
    """How one command is carried out. `failure` is the exception that is ending it, if any."""

    def __init__(self, threads: int | None = None, progress: Progress | None = None) -> None:
        if progress is not None and not callable(progress):
            raise TypeError("progress must be a function of a stage and the share that is done")
        self.failure: BaseException | None = None
        self.handle = Handle("options", call("cb_options_new"))
        # Callbacks that the library has been given, which must live as long as the work does.
        self.callbacks: list[object] = []
        self._progress = progress
        if threads is not None:
            call("cb_options_set_threads", self.handle, _values.integer(threads, least=1))

    def set_maps(self, maps: bool) -> None:
        call("cb_options_set_mapless", self.handle, not maps)

    def stop(self, failure: BaseException) -> None:
        """Ends the work, and has `run` raise the first exception that was given here."""
        if self.failure is None:
            self.failure = failure

    def run(self, name: str, *arguments: object) -> Handle:
        """Calls a function that makes an object. The options are added as its last argument.

        Python raises KeyboardInterrupt only on the main thread, and ctypes discards an exception
        that leaves a callback. So the call gets a thread of its own, while this one waits."""
        made: list[Handle] = []
        finished = threading.Event()
        worker = threading.Thread(target=self._work, args=(name, arguments, made, finished))
        worker.daemon = True
        try:
            worker.start()
            _wait_for(finished)
        except BaseException as interruption:
            self.stop(interruption)
            # A second Ctrl-C ends this wait too. The worker keeps alive all that it uses.
            if worker.is_alive():
                _wait_for(finished)
            raise
        if self.failure is not None:
            raise self.failure
        return made[0]

    def _work(
        self, name: str, arguments: tuple[Any, ...], made: list[Handle], finished: threading.Event
    ) -> None:
        try:
            callback = _CALLBACK(self._report)
            call("cb_options_set_progress", self.handle, callback, None)
            made.append(call(name, *arguments, self.handle))
        except BaseException as failure:
            self.stop(failure)
        finally:
            finished.set()

    def _report(self, context: object, stage: bytes, done: float) -> bool:
        if self._progress is not None and self.failure is None:
            try:
                self._progress(_values.decoded(stage), done)
            except BaseException as failure:
                self.stop(failure)
        return self.failure is not None
