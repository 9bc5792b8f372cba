"""What the page is told: the verdicts, the answers with their pictures, and drawings of files."""

import base64
import gzip
import json
from xml.etree import ElementTree

import pytest
from helpers import DATA, ROOT, run_program
from serving import K23, QUESTIONS

import cubaug
from cubaug.geometry.embeddings import agrees
from cubaug.sketch.jobs import results
from subcubic.embedding.prepare import with_embedding
from subcubic.formats import jsongraph

CROSSED = {"n": 4, "edges": [[0, 2], [1, 3]], "positions": [[0, 0], [1, 0], [1, 1], [0, 1]]}
TRIANGLE = {"n": 3, "edges": [[0, 1], [1, 2], [2, 0]], "positions": [[0, 0], [4, 0], [0, 4]]}
INNER, OUTER = [0, 2], [0, 0]  # its corners at the first vertex
RING = json.loads((ROOT / "examples" / "ring.json").read_text())


def ask(job, **request):
    """Through JSON, as the page gets it."""
    text = json.dumps(list(results(job, json.dumps(request).encode())), allow_nan=False)
    return json.loads(text)


def read(data, name="pasted text"):
    return contents(data, name)["first"]


def contents(data, name="pasted text", **reading):
    (result,) = ask("read", name=name, base64=base64.b64encode(data).decode(), **reading)
    return result


def as_graph(drawing):
    return {"n": len(drawing["labels"]), **drawing}


def embedded(graph):
    return with_embedding(jsongraph.graph_from_object(graph))


def question(k, fixed=False):
    return {"k": k, "fixed": fixed, "induced": False}


@pytest.mark.parametrize("name", ["ring.json", "nested.json", "hexagons.edges", "k23.edges"])
def test_the_table_is_what_augment_says(name):
    graph = as_graph(read((ROOT / "examples" / name).read_bytes(), name)["drawing"])
    cells = ask("verdicts", graph=graph, questions=QUESTIONS)
    assert sorted(QUESTIONS.index(cell["question"]) for cell in cells) == list(range(8))
    for cell in cells:
        assert cell["verdict"] == cubaug.augment(graph, **cell["question"]).verdict


def test_a_crossing_leaves_only_the_fixed_questions_open():
    for cell in ask("verdicts", graph=CROSSED, questions=QUESTIONS):
        expected = (
            ("none", "the edges 0-2 and 1-3 cross") if cell["question"]["fixed"] else ("yes", "")
        )
        assert (cell["verdict"], cell["why"]) == expected


def test_a_no_has_its_argument_its_faces_and_a_certificate():
    first, second = ask("answer", graph=K23, question=question(2))
    answer, scene = first["answer"], second["scene"]
    assert cubaug.verify(answer["record"])
    named = {name for sentence in answer["sentences"] for name in sentence["faces"]}
    assert {face["name"] for face in scene["faces"]} == named == {"A", "B", "C"}
    for face in scene["faces"]:
        x, y = face["spot"]
        assert face["outside"] == (abs(x) + abs(y) > 1)


def test_h_is_in_the_drawing_unless_it_cannot_be():
    (smallest,) = ask("smallest", graph=K23, question=question(1))
    first, second = ask("answer", graph=K23, question=question(1), known=[smallest["record"]])
    assert first["answer"]["newVertices"] == first["answer"]["lowerBound"]
    assert len(second["scene"]["newEdges"]) == first["answer"]["newEdges"] > 0
    assert second["scene"]["drawing"] is None
    beside = ask("answer", graph=CROSSED, question=question(3))[1]["scene"]["drawing"]
    assert cubaug.augment(as_graph(beside), 3, fixed=True)


@pytest.mark.parametrize("k", [None, 1, 2])
def test_pictures_keep_names_as_text(k):
    graph = K23 | {"labels": ["<b>", "&", "\\evil", "d", "e"]}
    record = k and ask("answer", graph=graph, question=question(k))[0]["answer"]["record"]
    svg, tikz = (ask("picture", graph=graph, record=record, format=f)[0] for f in ("svg", "tikz"))
    assert {"<b>", "&"} <= set(ElementTree.fromstring(svg["text"]).itertext())
    assert "tikzpicture" in tikz["text"] and "\\evil" not in tikz["text"]


def test_a_drawing_opens_as_it_is():
    graph = K23 | {"bends": [[[-0.75, 0.875]], [], [], [], [], []], "labels": [5, 4, 3, 2, 1]}
    graph["closed"] = [[2, 0]]
    assert as_graph(read(gzip.compress(json.dumps(graph).encode()))["drawing"]) == graph
    assert read(json.dumps(CROSSED).encode())["drawing"]["positions"] == CROSSED["positions"]


def test_a_layout_keeps_the_embedding_of_the_file(tmp_path):
    (tmp_path / "all").write_bytes(run_program("plantri", "-d", "-E", "-c2", "-m2", "6"))
    graphs = list(cubaug.read(tmp_path / "all"))
    assert not all(graph.is_simple() for graph in graphs)
    for graph in graphs:
        assert agrees(graph, embedded(as_graph(read(jsongraph.write(graph))["drawing"])))


def test_tidying_keeps_the_faces_and_removes_crossings():
    assert agrees(embedded(RING), embedded(as_graph(ask("tidy", graph=RING)[0]["drawing"])))
    assert embedded(as_graph(ask("tidy", graph=CROSSED)[0]["drawing"])).m == 2


def test_what_is_not_kept_is_said(monkeypatch):
    monkeypatch.setattr("cubaug.sketch.files.MOST_GRAPHS", 2)
    assert read(b"D]o\nC~\n")["notes"] == []
    assert read(b"D]o\nC~\nC~\n")["notes"] == ["only the first 2 graphs of the file are taken"]
    heap = read(json.dumps(K23 | {"positions": [[0, 0]] * 5}).encode())
    assert "same place" in heap["notes"][0] and embedded(as_graph(heap["drawing"])).n == 5


def test_each_graph_of_a_file_can_be_drawn_and_a_bad_one_is_named():
    items = contents(b"D]o\nD]\nC~\n", "some.g6")["items"]
    first, bad, last = (ask("draw", item=item)[0] for item in items)
    assert [len(x["drawing"]["labels"]) for x in (first, last)] == [5, 4]
    assert "line 2" in bad["error"]


@pytest.mark.parametrize("name", ["format-1/answers.jsonl", "format-1/oracles.jsonl"])
def test_a_stored_record_opens_with_its_question_and_its_h(name):
    data = (DATA / "stored" / name).read_bytes()
    shown = 0
    for line, item in zip(data.splitlines(), contents(data, name)["items"], strict=True):
        stored, (opened,) = json.loads(line), ask("draw", item=item)
        if stored["question"]["k"] == 0:
            assert "k = 0" in opened["notes"][0]
            continue
        assert opened["question"]["k"] == stored["question"]["k"]
        assert ("record" in opened) == (stored["verdict"] == "yes")
        if "record" in opened and shown < 2:
            request = {"graph": as_graph(opened["drawing"]), "question": opened["question"]}
            first, second = ask("answer", **request, known=[opened["record"]])
            h = json.loads(first["answer"]["record"])["augmentation"]
            assert first["answer"]["known"] == 0 and h["edges"] == stored["augmentation"]["edges"]
            assert second["scene"]["drawing"] is None
            shown += 1
    assert shown == 2


def test_a_wrong_h_in_a_record_is_not_shown():
    record = json.loads(cubaug.augment(K23, 1).to_json())
    record["question"]["k"] = 2
    opened = read(json.dumps(record).encode())
    assert "record" not in opened and "H is not used" in opened["notes"][0]


def test_a_known_h_is_taken_only_where_it_and_its_bound_hold():
    def is_taken(record, graph, asked):
        (first, *_) = ask("answer", graph=graph, question=asked, known=[record])
        assert cubaug.verify(first["answer"]["record"])
        assert (first["answer"]["lowerBound"] is None) == (first["answer"]["known"] is None)
        return first["answer"]["known"] == 0

    fixed, free = question(3, fixed=True), question(3)
    inside, outside = ({**TRIANGLE, "n": 4} for _ in range(2))
    inside["positions"] = [*TRIANGLE["positions"], [1, 1]]
    outside["positions"] = [*TRIANGLE["positions"], [9, 9]]
    record = ask("smallest", graph=inside, question=fixed)[0]["record"]
    assert is_taken(record, inside, fixed)
    assert not is_taken(record, outside, fixed)
    assert not is_taken(record, inside, free)
    assert not is_taken(record, inside, question(2, fixed=True))
    assert not is_taken(record, TRIANGLE, fixed)
    fixed = question(1, fixed=True)
    record = ask("smallest", graph=inside, question=fixed)[0]["record"]
    assert is_taken(record, inside | {"closed": [OUTER]}, fixed)
    assert not is_taken(record, inside | {"closed": [INNER]}, fixed)
    record = ask("smallest", graph=inside | {"closed": [OUTER]}, question=fixed)[0]["record"]
    assert not is_taken(record, inside, fixed)


def test_closed_corners_bind_only_the_fixed_questions():
    cells = ask("verdicts", graph=TRIANGLE | {"closed": [INNER, OUTER]}, questions=QUESTIONS)
    assert all((cell["verdict"] == "no") == cell["question"]["fixed"] for cell in cells)


def test_the_assignments_of_a_triangle():
    request = {"graph": TRIANGLE, "question": question(3, fixed=True)}
    assert ask("overview", **request) == [{"free": [0, 1, 2]}, {"forced": []}, {"count": "2"}]
    assert ask("overview", **request, at=[1])[0] == {"free": [1]}
    first, second, end = ask("assignments", **request, skip=0)
    assert first != second and end == {"isComplete": True}
    assert ask("assignments", **request, skip=1) == [second, end]
    request["graph"] = TRIANGLE | {"closed": [OUTER]}
    _, forced, count = ask("overview", **request)
    assert INNER in forced["forced"] and len(forced["forced"]) == 3 and count == {"count": "1"}


def test_out_of_time_there_is_no_count(monkeypatch):
    monkeypatch.setattr("cubaug.sketch.jobs.SECONDS_TO_SEARCH", 0)
    _, *found = ask("overview", graph=TRIANGLE, question=question(3, fixed=True))
    assert found == [{"forced": None}, {"count": None}]


def test_a_file_with_several_readings_comes_with_offers_that_work():
    for data in (b"3\n0 1\n1 2\n", "é a\na b\n".encode("cp1252")):
        choice = contents(data, "file.txt")
        assert choice["offers"] and "--" not in choice["doubt"]
        for offer in choice["offers"]:
            del offer["title"]
            assert len(contents(data, "file.txt", **offer)["first"]["drawing"]["edges"]) == 2


def test_edges_on_top_of_each_other_ask_for_no_rotation():
    graph = {"n": 2, "edges": [[0, 1], [1, 0]], "positions": [[0, 0], [1, 0]]}
    (cell,) = ask("verdicts", graph=graph, questions=[question(1, fixed=True)])
    assert cell["why"] == "the edges 0-1 lie on top of each other"


@pytest.mark.parametrize("labels", [[1, "1"], [2**60, 2**60 + 1], [1.5, 2]])
def test_names_stay_apart_in_javascript(labels):
    drawing = read(json.dumps({"n": 2, "edges": [], "labels": labels}).encode())["drawing"]
    assert len({name for name in drawing["labels"] if isinstance(name, str)}) == 2


@pytest.mark.parametrize(
    ("job", "request_", "cause"),
    [
        ("verdicts", {}, "graph"),
        ("verdicts", {"graph": {"n": 1, "edges": []}}, "positions"),
        ("verdicts", {"graph": {"n": 2001, "edges": []}}, "a sketch holds"),
        ("verdicts", {"graph": K23, "questions": [3]}, "a question has"),
        ("answer", {"graph": K23, "question": question(7)}, "k must be"),
        ("picture", {"graph": K23, "format": "png"}, "svg and tikz"),
        ("picture", {"graph": K23 | {"positions": [[0, 0]] * 5}, "format": "svg"}, "same place"),
        ("read", {"name": "x", "base64": "é"}, "base 64"),
        (
            "read",
            {"name": str(ROOT / "examples" / "ring.json"), "base64": ""},
            "no graph",
        ),
        ("exec", {}, "the jobs are"),
    ],
)
def test_a_bad_request_names_its_cause(job, request_, cause):
    (result,) = ask(job, **request_)
    assert cause in result["error"]
