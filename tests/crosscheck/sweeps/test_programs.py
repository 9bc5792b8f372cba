"""Outside programs: the words of `--command`, and nauty's counts."""

import shlex
import sys

import pytest
from helpers import cli, program

import crosscheck.generators.exhaustive
import crosscheck.sweeps.plan
import cubaug
from crosscheck.generators.exhaustive import all_graphs
from crosscheck.sweeps.methods.command_line import split_command


@pytest.mark.parametrize("platform", ["win32", "linux"])
@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r"C:\tools\2\_mine.exe ..\..\data", [r"C:\tools\2\_mine.exe", r"..\..\data"]),
        (r'"C:\Program Files\mine.exe" -q', [r"C:\Program Files\mine.exe", "-q"]),
        (r'''run "say \"yes\"" "O'Brien"''', ["run", 'say "yes"', "O'Brien"]),
        (shlex.join([r"C:\O'Brien\a b", r"\\n", ""]), [r"C:\O'Brien\a b", r"\\n", ""]),
    ],
)
def test_a_path_keeps_its_backslashes(platform, command, words, monkeypatch):
    monkeypatch.setattr(sys, "platform", platform)
    assert split_command(command) == words


def test_what_a_backslash_escapes_depends_on_the_system(monkeypatch):
    command = r'\\host\$share\ "\\host"'
    monkeypatch.setattr(sys, "platform", "win32")
    assert split_command(command) == ["\\\\host\\$share\\", r"\\host"]
    monkeypatch.setattr(sys, "platform", "linux")
    assert split_command(command) == shlex.split(command) == [r"\host$share \host"]


def test_the_command_is_started_with_its_backslashes():
    result = cli("crosscheck", "--exhaustive", 1, "--command", r"C:\tools\mine.exe")
    assert result.status == 2 and repr(r"C:\tools\mine.exe") in result.err


@pytest.fixture
def spoil(here, monkeypatch):
    """Puts a shell script, in which REAL is the true program, in the place of geng or planarg."""
    programs = {name: program(name) for name in ("geng", "planarg")}
    monkeypatch.setattr(crosscheck.generators.exhaustive, "_program", programs.get)

    def replace(name, script):
        file = here / name
        file.write_text(f"#!/bin/sh\n{script.replace('REAL', shlex.quote(programs[name]))}\n")
        file.chmod(0o755)
        programs[name] = str(file)

    return replace


@pytest.mark.parametrize(
    ("name", "script", "complaint"),
    [
        ("geng", 'REAL "$@" | sed 9q', "reports 10 graphs, but its output has 9"),
        ("geng", 'printf %s "$(REAL "$@")"', "reports 1 graphs, but its output has 0"),
        ("geng", 'REAL "$@" 2>/dev/null', "without its count"),
        ("planarg", "REAL | sed 9q", "reports 10 graphs, but its output has 9"),
        ("planarg", "sed 9q | REAL", "has read 9 of 10 graphs"),
    ],
)
def test_output_that_ends_early_is_noticed(name, script, complaint, spoil):
    spoil(name, script)
    with pytest.raises(cubaug.InputError, match=complaint):
        all_graphs(5, False, False)


def test_a_short_slice_is_not_saved(spoil, here, monkeypatch):
    monkeypatch.setattr(crosscheck.sweeps.plan, "_SLICED_FROM_ORDER", 5)
    spoil("geng", 'if [ "$3" = 5 ]; then REAL "$@" | sed 9q; else REAL "$@"; fi')
    result = cli("crosscheck", "--exhaustive", 5, "--engines", "exact", "--out", "sweep")
    assert result.status == 2 and "reports 10 graphs" in result.err
    assert len(list(here.glob("sweep/shard-*"))) == 4
