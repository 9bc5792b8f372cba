"""A stored answer, and a fresh worker, must be of the user's code as it is now."""

import os
import shlex
import subprocess
import sys
import warnings
from importlib import import_module, invalidate_caches

import pytest
from helpers import cli, sampled

import crosscheck

OPTIONS = {"exhaustive": 3, "k": 2, "induced": False}

MINE = """
import functools, os, threading
import helper

MODE, MEMO, LOCK = 1, {}, threading.Lock()

class Rules:
    allowed = {"a", "b", "c"}
    def hold(self):
        return len(self.allowed) == 3

@functools.cache
def mode():
    return MODE

def decide(graph, question, expected=1):
    import late
    MEMO[len(MEMO)] = graph.size()
    with open("calls.log", "a") as log, open("mode.txt") as setting:
        log.write("called\\n")
        from_outside = setting.read() == "1" and "MY_MODE" not in os.environ
    inside = mode.__wrapped__() == expected and Rules().hold() and not LOCK.locked()
    return from_outside and inside and helper.verdict() and late.VERDICT
"""


@pytest.fixture
def mine(here, monkeypatch):
    """A module whose `decide` is right for the graphs of OPTIONS."""
    (here / "mine.py").write_text(MINE)
    (here / "helper.py").write_text("def verdict():\n    return True\n")
    (here / "late.py").write_text("VERDICT = True\n")
    (here / "mode.txt").write_text("1")
    (here / "calls.log").write_text("")
    monkeypatch.syspath_prepend(here)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield import_module("mine")
    forget()


def forget():
    for name in ("mine", "helper", "late"):
        sys.modules.pop(name, None)
    invalidate_caches()


def edit(file, old, new):
    file.write_text(file.read_text().replace(old, new))
    forget()


CHANGES = {
    "its code": lambda _, here, __: edit(here / "mine.py", "import late", "raise ValueError"),
    "a helper": lambda _, here, __: edit(here / "helper.py", "True", "False"),
    "a late import": lambda _, here, __: edit(here / "late.py", "True", "False"),
    "a data file": lambda _, here, __: (here / "mode.txt").write_text("2"),
    "a global": lambda mine, *_: setattr(mine, "MODE", 2),
    "a class": lambda mine, *_: mine.Rules.allowed.add("d"),
    "a default": lambda mine, *_: setattr(mine.decide, "__defaults__", (2,)),
    "a patch": lambda mine, *_: setattr(mine.helper, "verdict", lambda: False),
    "the environment": lambda _, __, patch: patch.setenv("MY_MODE", "2"),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_changed_function_is_asked_again(change, mine, here, monkeypatch):
    assert crosscheck.run(**OPTIONS, method=mine.decide, out="sweep").disagreements == 0
    calls = (here / "calls.log").read_text()
    again = crosscheck.run(**OPTIONS, method=mine.decide, out="sweep")
    assert "4 of 4 answers came from disk" in str(again)
    assert (here / "calls.log").read_text() == calls

    change(mine, here, monkeypatch)
    changed = crosscheck.run(**OPTIONS, method=import_module("mine").decide, out="sweep")
    assert changed.disagreements == 4 and changed.from_disk == 0
    assert "4 answers on disk were not of your code as it is now" in str(changed)


def test_a_closure_counts_by_what_it_holds(here):
    def made(verdict):
        return lambda *_: verdict

    for verdict, disagreements, from_disk in ((True, 0, 0), (True, 0, 4), (False, 4, 0)):
        report = crosscheck.run(**OPTIONS, method=made(verdict), out="sweep")
        assert (report.disagreements, report.from_disk) == (disagreements, from_disk)


# Ways to keep a verdict, each of which defines `decide`.
HIDING_PLACES = {
    "a pattern": "p = re.compile('VERDICT'); decide = lambda *_: bool(p.match('True'))",
    "a property": "class A: x = property(lambda _: VERDICT)\ndecide = lambda *_: A().x",
    "a cached property": (
        "class A: x = functools.cached_property(lambda _: VERDICT)\ndecide = lambda *_: A().x"
    ),
    "a static method": "class A: x = staticmethod(lambda: VERDICT)\ndecide = lambda *_: A.x()",
    "a bound method": "class A: x = lambda *_: VERDICT\ndecide = A().x",
    "a decorated special method": (
        "class A: __call__ = functools.partialmethod(lambda *_: VERDICT)\ndecide = A()"
    ),
    "a subclass of set": "class A(set): x = VERDICT\na = A('abc'); decide = lambda *_: a.x",
    "a metaclass": (
        "class M(type): x = VERDICT\nclass A(metaclass=M): pass\ndecide = lambda *_: A.x"
    ),
}


@pytest.mark.parametrize("code", HIDING_PLACES.values(), ids=HIDING_PLACES)
def test_a_change_is_seen_wherever_it_lies(code, here):
    for verdict, disagreements, from_disk in (("True", 0, 0), ("True", 0, 4), ("False", 4, 0)):
        script = {"__name__": "__main__"}
        exec("import functools, re\n" + code.replace("VERDICT", verdict), script)
        report = crosscheck.run(**OPTIONS, method=script["decide"], out="sweep")
        assert (report.disagreements, report.from_disk) == (disagreements, from_disk)


def python(code, seed=0):
    environment = os.environ | {"PYTHONHASHSEED": str(seed)}
    done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    return done.stdout.decode() or done.stderr.decode()


def test_unchanged_code_resumes_in_another_process(mine):
    code = f"import crosscheck, mine; r = crosscheck.run(**{OPTIONS}, method=mine.decide, out='s')"
    assert [python(f"{code}; print(r.from_disk)", seed) for seed in (1, 2)] == ["0\n", "4\n"]


def test_shards_of_different_code_are_not_added_up(mine):
    crosscheck.run(**OPTIONS, method=mine.decide, shard=(0, 2), out="sweep")
    mine.MODE = 1.0
    crosscheck.run(**OPTIONS, method=mine.decide, shard=(1, 2), out="sweep")
    assert "2 versions of your code (shards 0/2; 1/2)" in cli("crosscheck", "--merge", "sweep").err
    crosscheck.run(**OPTIONS, method=mine.decide, shard=(0, 2), out="sweep")
    assert cli("crosscheck", "--merge", "sweep").status == 0


@pytest.mark.parametrize("folder", [".", "elsewhere"])
def test_shards_that_read_different_data_are_not_added_up(folder, mine, here, monkeypatch):
    def merged_with(setting):
        (here / folder / "mode.txt").write_text(setting)
        with monkeypatch.context() as patch:
            patch.chdir(folder)
            crosscheck.run(**OPTIONS, method=mine.decide, shard=(1, 2), out=here / "sweep")
        return cli("crosscheck", "--merge", "sweep")

    (here / "elsewhere").mkdir()
    crosscheck.run(**OPTIONS, method=mine.decide, shard=(0, 2), out="sweep")
    assert "2 versions of your code (shards 0/2; 1/2)" in merged_with("2").err
    assert merged_with("1").status == 0


def test_a_log_does_not_part_the_shards_that_never_wrote_to_it(mine):
    options = OPTIONS | {"only": lambda graph: len(graph) == 2, "method": mine.decide}
    for residue in range(3):
        with warnings.catch_warnings(action="ignore"):  # Two shards have nothing to ask.
            crosscheck.run(**options, shard=(residue, 3), out="sweep")
    assert cli("crosscheck", "--merge", "sweep").status == 0


PROGRAM = """
import sys
from tools.words import YES
for _ in sys.stdin:
    print("asked", file=open(sys.argv[1], "a"))
    print(YES, flush=True)
"""


@pytest.mark.parametrize("edited", ["start.sh", "src/program.py", "src/tools/words.py"])
def test_a_changed_program_is_asked_again(edited, here):
    (here / "src" / "tools").mkdir(parents=True)
    (here / "start.sh").write_text(f'exec {shlex.quote(sys.executable)} -BS src/program.py "$1"')
    (here / "src" / "program.py").write_text(PROGRAM)
    (here / "src" / "tools" / "words.py").write_text("YES = 'yes'")
    (here / "src" / "unrelated.py").write_text("")
    (here / "calls").write_text("")
    words = [
        "crosscheck",
        "--exhaustive",
        "3",
        "-k",
        "2",
        "--plain",
        "-q",
        "--out",
        "sweep",
        "--command",
    ]
    assert cli(*words, "sh start.sh calls").status == 0
    (here / "src" / "unrelated.py").write_text("changed")
    assert "4 of 4 answers came from disk" in cli(*words, "sh start.sh calls").out
    assert (here / "calls").read_text().count("asked") == 4
    (here / edited).write_text("")
    assert cli(*words, "sh start.sh calls").status == 1


@pytest.mark.parametrize(
    ("script", "part"), [("start", "part.sh"), ("start.bash", "part.bash"), ("start.sh", "my part")]
)
def test_a_file_counts_whatever_it_is_called(script, part, here):
    (here / script).write_text(f'. "./{part}"; while read line; do echo $WORD; done')
    for word, disagreements, from_disk in (("yes", 0, 0), ("yes", 0, 4), ("no", 4, 0)):
        (here / part).write_text(f"WORD={word}")
        report = crosscheck.run(**OPTIONS, command=f"sh {script}", out="sweep")
        assert (report.disagreements, report.from_disk) == (disagreements, from_disk)


SPAWN = "import multiprocessing, crosscheck, mine; multiprocessing.set_start_method('spawn')\n"
IN_MEMORY = [
    "mine.MODE = 2",
    "mine.Rules.allowed = {1}",
    "mine.helper.verdict = lambda: False",
    "import late; late.VERDICT = False",
    "mine.helper.verdict.__code__ = (lambda: False).__code__",
]


@pytest.mark.parametrize("change", sampled(IN_MEMORY, 5))
@pytest.mark.parametrize("option", ["jobs=2", "time_limit=60"])
def test_a_fresh_process_tests_the_function_as_it_is_now(change, option, mine):
    sweep = f"crosscheck.run(**{OPTIONS}, method=mine.decide, {option})"
    assert python(f"{SPAWN}{change}\nprint({sweep}.failures[0].kind)") == "verdicts\n"


def test_a_change_that_cannot_be_sent_is_refused(mine):
    change = "mine.MODE = [2, mine.LOCK]\n"
    said = python(f"{SPAWN}{change}crosscheck.run(**{OPTIONS}, method=mine.decide, jobs=2)")
    assert "InputError" in said and "mine.MODE differs after a fresh import" in said


def test_a_cached_helper_of_a_script_travels(mine):
    code = "import functools\n@functools.cache\ndef ok(n): return n < 1 or ok(n - 1)\n"
    sweep = f"crosscheck.run(**{OPTIONS}, method=lambda g, _: ok(len(g)), jobs=2)"
    assert python(f"{SPAWN}{code}print({sweep}.summary()['answers']['method'])") == "4\n"
