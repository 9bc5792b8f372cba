"""Oracle sets as plain integers, and the manual's reader in C++."""

import json
import subprocess

import pytest
from helpers import DATA, ROOT, cli, program

import cubaug
from crosscheck.oracles.integers import as_integers

STORED = DATA / "stored" / "oracle-integers"
# The example's own `main` prints only totals, so this one prints each case as its reader has it.
AS_JSON = r"""
#define main example_main
#include "read_oracles.cpp"
#undef main
using std::cout;
void show(int x) { cout << x; }
void show(std::pair<int, int> x) { cout << "[" << x.first << "," << x.second << "]"; }
template <class T> void show(const std::vector<T>& items) {
  cout << "[";
  for (auto& item : items) { if (&item != &items[0]) cout << ","; show(item); }
  cout << "]";
}
int main() {
  for (std::string line; std::getline(std::cin, line);) {
    Case c;
    if (!read_case(line, c)) return 2;
    cout << "[" << c.k << "," << c.fixed << "," << c.induced << "," << c.yes << "," << c.n << ",";
    show(c.edges); cout << ","; show(c.rotation); cout << ","; show(c.shared_faces); cout << "]\n";
  }
}
"""


def compiled(source, folder):
    flags = ["-std=c++17", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'examples'}"]
    subprocess.run([program("g++"), *flags, "-o", folder / "reader", source], check=True)
    return lambda text: subprocess.run([folder / "reader"], input=text, capture_output=True)


def fields(record):
    question, graph = record["question"], record["graph"]
    groups = graph.get("shared_faces", [])
    return [
        *(question[key] for key in ("k", "fixed", "induced")),
        record["verdict"] == "yes",
        graph["n"],
        graph["edges"],
        graph.get("rotation", []),
        [[[v, -1 if e is None else e] for v, e in group] for group in groups],
    ]


def test_the_reader_gets_what_the_records_hold(tmp_path):
    (tmp_path / "as_json.cpp").write_text(AS_JSON)
    read = compiled(tmp_path / "as_json.cpp", tmp_path)
    text = (STORED / "oracles.ints").read_bytes()
    records = list(map(json.loads, (STORED / "oracles.jsonl").read_text().splitlines()))
    for options in ("-k 1 --fixed --family nested", "-k 3 --induced --family subdivided"):
        arguments = ["oracles", "--count", 8, *options.split()]
        text += cli(*arguments, "--to", "ints").data
        records += cli(*arguments).records
    assert b" -1" in text
    assert list(map(json.loads, read(text).stdout.splitlines())) == list(map(fields, records))


def test_the_example_counts_and_refuses_a_damaged_line(tmp_path):
    read = compiled(ROOT / "examples" / "read_oracles.cpp", tmp_path)
    text = (STORED / "oracles.ints").read_bytes()
    assert read(text).stdout == b"6 cases, 3 yes\n"
    for damaged in (b"2" + text[1:], text.rsplit(b" ", 1)[0], text.replace(b"\n", b" 0\n")):
        assert read(damaged).returncode == 2


def test_the_name_of_the_file_chooses_and_must_fit(here):
    arguments = ["oracles", "--count", 2, "--family", "thinned", "-o"]
    assert "only in --to json" in cli(*arguments, "set.ints").err
    assert (here / "set.ints").read_text().startswith("1 2 0 0 ")
    assert cli(*arguments, "set.jsonl", "--to", "ints").status == 2
    assert cli(*arguments, "other.ints", "--to", "json").status == 2
    assert [file.name for file in here.iterdir()] == ["set.ints"]


def test_format_1_is_written_as_it_was_stored():
    records = map(json.loads, (STORED / "oracles.jsonl").read_text().splitlines())
    assert "".join(map(as_integers, records)) == (STORED / "oracles.ints").read_text()


def test_closed_corners_are_not_dropped():
    with pytest.raises(cubaug.InputError, match='cannot hold the "closed"'):
        as_integers({"graph": {"n": 1, "edges": [], "rotation": [[]], "closed": [[0, None]]}})
