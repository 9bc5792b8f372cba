"""A function in a process of its own. Nothing else ends a loop in C, or one that catches all."""

import multiprocessing
import os
import sys
import threading
import time
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

from crosscheck.sweeps.faults import FaultError
from crosscheck.sweeps.methods import process_groups
from crosscheck.sweeps.methods.function import Functions, Method, ask_function
from crosscheck.sweeps.methods.parcel import Parcel, is_inherited, pack, unpack
from crosscheck.sweeps.methods.replies import Reply
from subcubic.errors import UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Question


class TimedFunction:
    """Starts the process when it is first asked, and again after it has died or timed out."""

    def __init__(self, function: Method, time_limit: float) -> None:
        self._functions, self._time_limit = Functions(function), time_limit
        self._child: tuple[BaseProcess, Connection] | None = None

    def ask(self, graph: Graph, question: Question) -> Reply:
        try:
            pipe = self._start() if self._child is None else self._child[1]
            pipe.send((graph, question))
            if not pipe.poll(self._time_limit):
                self.close()
                raise UnknownVerdictError
            reply: Reply = _receive(pipe)
        except (EOFError, ConnectionError):
            self.close()
            raise FaultError("crash", "its process has ended", question, graph) from None
        return reply

    def _start(self) -> Connection:
        """It waits until the function is loaded, which does not count against the limit."""
        context: Any
        function: Functions | Parcel
        if is_inherited(self._functions):
            context, function = multiprocessing.get_context("fork"), self._functions
        else:
            from loky.backend import get_context

            context, function = get_context("loky"), pack(self._functions)
        ours, theirs = multiprocessing.Pipe()
        process = context.Process(target=_serve, args=(function, theirs, ours))
        # Dask's workers are daemons, which may have no children lest those outlive them. Ours ends
        # with its parent.
        multiprocessing.current_process().daemon = False
        process.start()
        theirs.close()
        process_groups.watch(process.pid)
        self._child = process, ours
        _receive(ours)
        return ours

    def close(self) -> None:
        if self._child is not None:
            (process, pipe), self._child = self._child, None
            assert process.pid is not None
            process_groups.end(process.pid)
            process.terminate()  # if it has no group yet
            process.join()
            pipe.close()


def _receive(pipe: Connection) -> Any:
    if isinstance(outcome := pipe.recv(), BaseException):
        raise outcome
    return outcome


def _serve(function: Functions | Parcel, pipe: Connection, parents_end: Connection) -> None:
    """Sends None once it is ready, and then a reply or an exception for each question."""
    parents_end.close()
    if sys.platform != "win32":
        os.setsid()
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    try:
        loaded = unpack(function) if isinstance(function, Parcel) else function
        assert loaded.method is not None
        pipe.send(None)
    except Exception as error:
        pipe.send(error)
        return
    while True:
        try:
            graph, question = pipe.recv()
        except EOFError:
            return
        outcome: Reply | Exception
        try:
            outcome = ask_function(loaded.method, graph, question)
        except Exception as error:
            outcome = error
        sys.stdout.flush()  # What the function has printed, since this process ends by force.
        pipe.send(outcome)


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    process_groups.end(os.getpid())
