"""An outside program as one more method: one JSON line in, one line out (docs/testing.md)."""

import queue
import subprocess
import threading
from contextlib import suppress
from dataclasses import asdict

from certifier.deciding.witness import check_augmentation
from crosscheck.sweeps.command_line import split_command
from subcubic.errors import CheckError, InputError, UnknownVerdictError
from subcubic.formats import jsontext, nauty
from subcubic.formats.jsongraph import graph_to_object, unchecked_graph
from subcubic.formats.source import MAX_BYTES, excerpt
from subcubic.graphs.graph import Graph
from subcubic.question import Question

PATIENCE = 60


class UserProgram:
    """Starts the program when it is first asked, and again after it has died or timed out."""

    name = "command"

    def __init__(self, command: str, time_limit: float | None) -> None:
        self.words = split_command(command)
        self.time_limit = time_limit
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, graph: Graph, question: Question) -> bool | None:
        """Its verdict, or None if it skips the question. A witness that it gives is checked."""
        request = {
            "format": 1,
            "question": asdict(question),
            "graph": graph_to_object(graph),
            "sparse6": nauty.write_sparse6(graph).decode().strip(),
        }
        reply = self._exchange(jsontext.dumps(request).encode() + b"\n").decode(errors="replace")
        try:
            record = jsontext.loads(reply) if reply[:1] == "{" else {"verdict": reply.lower()}
            witness = jsontext.field(record, "augmentation", dict, None)
            verdict = record.get("verdict")
            if verdict == "yes" and witness is not None:
                check_augmentation(graph, unchecked_graph(witness), question)
        except InputError as error:
            raise CheckError(f"its reply is malformed: {error}") from None
        if verdict == "unknown":
            raise UnknownVerdictError
        if verdict not in ("yes", "no", "skip"):
            self.close()  # Its next line may belong to this question still.
            raise CheckError(f"it replied {excerpt(reply)}, not yes, no, unknown or skip")
        return None if verdict == "skip" else bool(verdict == "yes")

    def _exchange(self, request: bytes) -> bytes:
        if self.process is None:
            try:
                pipe = subprocess.PIPE
                self.process = subprocess.Popen(self.words, stdin=pipe, stdout=pipe)
            except OSError as error:
                raise InputError(f"cannot start {self.words[0]!r}: {error.strerror}") from None
        replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=_talk, args=(self.process, request, replies), daemon=True).start()
        try:
            reply = replies.get(timeout=PATIENCE if self.time_limit is None else self.time_limit)
        except queue.Empty:
            self.close()
            if self.time_limit is not None:
                raise UnknownVerdictError from None
            raise InputError(
                f"{self.words[0]!r} gave no reply in {PATIENCE} s. It must answer each line "
                "at once and flush its output; if it is only slow, give --time-limit"
            ) from None
        if not reply:
            self.close()
            raise CheckError("it ended without a reply")
        return reply.strip()

    def close(self) -> None:
        if (process := self.process) is not None:
            self.process = None
            process.kill()
            process.wait()
            threading.Thread(target=_close_pipes, args=(process,), daemon=True).start()


def _talk(
    process: subprocess.Popen[bytes], request: bytes, replies: queue.SimpleQueue[bytes]
) -> None:
    assert process.stdin is not None and process.stdout is not None
    reply = b""
    with suppress(OSError, ValueError):
        process.stdin.write(request)
        process.stdin.flush()
        reply = process.stdout.readline(MAX_BYTES)
    replies.put(reply)


def _close_pipes(process: subprocess.Popen[bytes]) -> None:
    """This blocks for as long as a child of the program holds a pipe that is being read."""
    for pipe in (process.stdin, process.stdout):
        if pipe is not None:
            with suppress(OSError):
                pipe.close()
