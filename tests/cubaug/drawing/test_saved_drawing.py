"""Where G came with a drawing, H is saved with one; and no drawing ever costs H."""

import pytest
from drawings import drawn, lattice, polygons, scribble
from helpers import cli, sampled
from seen import Picture

import cubaug
from cubaug import files
from cubaug.drawing import pictures
from cubaug.geometry.embeddings import agrees
from subcubic.embedding.geometry import embed_drawing

NESTED = polygons((6, 3, 0), (3, 1, 0))


def check_saved(path, answer):
    """The positions and bends alone give H's embedding."""
    (saved,) = cubaug.read(path)
    h = answer.augmentation
    assert saved.ends == h.ends and agrees(h, embed_drawing(saved)[0])
    return saved


@pytest.mark.parametrize("extension", ["json", "graphml", "gml", "dot"])
def test_h_reads_back_with_its_embedding_and_g_in_place(here, extension):
    answer = cubaug.augment(NESTED, 3)
    cubaug.write(answer, f"H.{extension}")
    assert check_saved(f"H.{extension}", answer).positions[:9] == NESTED.positions
    assert extension == "json" or "#FF8C00" in (here / f"H.{extension}").read_text()


@pytest.mark.parametrize("seed", sampled(list(range(30)), 8))
def test_scribbles(here, seed):
    graph = scribble(seed, 6 + seed % 11, squeeze=0.05 if seed % 3 else 1)
    answer = cubaug.augment(graph, 0, fixed=True)
    cubaug.write(answer, "H.json")
    saved = check_saved("H.json", answer)
    assert all(saved.polyline(e) == graph.polyline(e) for e in range(graph.m))


def test_straight_double_edges_get_bends(here):
    answer = cubaug.augment(drawn([0, 1, 3, 4], [(0, 1), (0, 1), (2, 3), (2, 3)]), 2)
    cubaug.write(answer, "H.json")
    check_saved("H.json", answer)


def test_an_h_that_needs_another_embedding_is_laid_out_anew(here):
    answer = cubaug.augment(polygons((6, 3, 0), (5, 2, 0), (3, 1, 0)), 3)
    with pytest.warns(UserWarning, match="does not keep the given drawing"):
        cubaug.write(answer, "H.json")
    check_saved("H.json", answer)


def test_the_command_saves_the_drawing_of_its_picture(here):
    cubaug.write(lattice(1, 2), "G.json")
    assert cli("solve", "-k", 3, "G.json", "-o", "H.json", "--draw", "H.svg").status == 0
    (h,) = cubaug.read("H.json")
    h.bends = None
    Picture((here / "H.svg").read_text()).check_keeps(h)


@pytest.mark.filterwarnings("ignore:the time limit")
def test_out_of_time_h_is_saved_without_positions(here, monkeypatch):
    monkeypatch.setattr(files, "_LEAST_SECONDS_TO_DRAW", 0)
    answer = cubaug.augment(NESTED, 3)
    with pytest.warns(UserWarning, match="saved without positions: the time limit"):
        cubaug.write(answer, "H.json", time_limit=0)
    (saved,) = cubaug.read("H.json")
    assert saved.positions is None and agrees(answer.augmentation, saved)


@pytest.mark.parametrize(("fault", "status"), [(ZeroDivisionError, 1), (KeyboardInterrupt, 130)])
@pytest.mark.parametrize(
    "words", ["-o H.json", "-o H.graphml --draw H.svg", "-o H.g6 --draw H.svg", "-o H.json.gz"]
)
def test_h_is_on_disk_before_any_drawing_and_stays(here, monkeypatch, words, fault, status):
    path, on_disk = words.split()[1], []

    def failing(*_):
        on_disk.extend(cubaug.read(path))
        raise fault

    cubaug.write(NESTED, "G.json")
    monkeypatch.setattr(pictures, "answer_picture", failing)
    assert cli("solve", "G.json", *words.split()).status == status
    (saved,) = cubaug.read(path)
    assert on_disk == [saved] and set(saved.degrees()) == {3}


def test_ctrl_c_in_a_later_picture_keeps_each_h_so_far(here, monkeypatch):
    answer_picture = pictures.answer_picture

    def second_fails(answer, deadline):
        if answer.graph.n == 4:
            raise KeyboardInterrupt
        return answer_picture(answer, deadline)

    monkeypatch.setattr(pictures, "answer_picture", second_fails)
    assert cli("solve", "-o", "H.s6", "--draw", "H.svg", given="Bw\nC~\nBw\n").status == 130
    assert len(list(cubaug.read("H.s6"))) == 2
