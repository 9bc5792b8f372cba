"""An outside program as one more method: one JSON line in, one line out (docs/testing.md)."""

import queue
import subprocess
import threading
from contextlib import suppress
from dataclasses import asdict, replace

from crosscheck.sweeps.methods import process_groups
from crosscheck.sweeps.methods.assignment import check_assignment
from crosscheck.sweeps.methods.command_line import split_command
from crosscheck.sweeps.methods.replies import WORDS, Reply, reply_by_h, reply_by_word
from subcubic.errors import CheckError, InputError, UnknownVerdictError
from subcubic.formats import jsontext, nauty
from subcubic.formats.jsongraph import corners, format_of, graph_to_object, unchecked_graph
from subcubic.formats.source import MAX_BYTES, excerpt
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Question

PATIENCE = 60


class UserProgram:
    """Starts the program when it is first asked, and again after it has died or timed out."""

    def __init__(self, command: str, time_limit: float | None) -> None:
        self.words = split_command(command)
        self.time_limit = time_limit
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, graph: Graph, question: Question) -> Reply:
        request = {
            "format": format_of(graph),
            "question": asdict(question),
            "graph": graph_to_object(graph),
            "sparse6": nauty.write_sparse6(graph).decode().strip(),
        }
        line = self._exchange(jsontext.dumps(request).encode() + b"\n").decode(errors="replace")
        try:
            word, h, assignment = _parsed(line)
        except InputError as error:
            self.close()  # Its next line may belong to this question still.
            raise CheckError(f"it replied {excerpt(line)}, {error}") from None
        if assignment is not None:  # An H beside it must start its edges there.
            graph = check_assignment(graph, assignment, question)
        if h is not None:
            return reply_by_h(graph, h, question)
        return reply_by_word(word) if assignment is None else Reply.YES_WITH_ASSIGNMENT

    def _exchange(self, request: bytes) -> bytes:
        if self.process is None:
            try:
                pipe = subprocess.PIPE
                self.process = subprocess.Popen(
                    self.words, stdin=pipe, stdout=pipe, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"cannot start {self.words[0]!r}: {error.strerror}") from None
            process_groups.watch(self.process.pid)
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
            process_groups.end(process.pid)
            process.wait()
            threading.Thread(target=_close_pipes, args=(process,), daemon=True).start()


def _parsed(line: str) -> tuple[str, Graph | None, list[Corner] | None]:
    """The verdict, and any H and assignment. An InputError's message goes on after the reply."""
    if line.lower() in WORDS:
        return line.lower(), None, None
    if not line.startswith("{"):
        raise InputError("not yes, no, unknown or skip")
    try:
        reply = jsontext.loads(line)
        augmentation = jsontext.field(reply, "augmentation", dict, None)
        h = None if augmentation is None else unchecked_graph(augmentation)
        pairs = jsontext.field(reply, "assignment", list, None)
        assignment = None if pairs is None else corners("assignment", pairs)
    except InputError as error:
        raise InputError(f"which is malformed: {error}") from None
    if unknown := [key for key in reply if key not in ("verdict", "augmentation", "assignment")]:
        raise InputError(
            f'with the unknown key {jsontext.shown(unknown[0])}; H is "augmentation", '
            'and its corners are "assignment"'
        )
    if (word := reply.get("verdict")) not in WORDS:
        raise InputError('whose "verdict" is not yes, no, unknown or skip')
    if h is not None and word != "yes":
        raise InputError("which has an H, and is no yes")
    if assignment is not None and word != "yes":
        raise InputError("which has an assignment, and is no yes")
    # H has the vertices of G under their numbers, whatever it calls them.
    return word, h and replace(h, labels=None), assignment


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
    """This blocks for as long as a child that has left the group holds a pipe."""
    for pipe in (process.stdin, process.stdout):
        if pipe is not None:
            with suppress(OSError):
                pipe.close()
