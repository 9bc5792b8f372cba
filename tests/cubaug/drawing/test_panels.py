"""An argument with several embeddings is drawn in several panels."""

from dataclasses import replace

import pytest
from helpers import DATA
from seen import Picture

import cubaug
from cubaug.sketch.scenes import of_answer


@pytest.fixture(scope="module")
def answer():
    graph = next(cubaug.read(DATA / "arguments" / "other-proof.json"))
    return cubaug.augment(graph, 3, induced=True, certify=True)


def test_each_case_of_a_flip_has_a_picture_with_its_own_marks(answer):
    first, second = views = answer.reasoning.views
    assert [view.caption for view in views] == ["no piece flipped", "P flipped"]
    assert first.faces == answer.reasoning.faces and first.rotation != second.rotation
    picture = Picture(answer.to_svg())
    names = [face.name for view in views for face in view.faces]
    assert [name.text for name in picture.of_class("face-name")] == names
    assert len(picture.of_class("mark")) == sum(len(v.vertices) + len(v.edges) for v in views)
    assert "From left to right: no piece flipped; P flipped." in answer.to_svg()


def test_the_page_shows_the_first_case_and_gives_other_faces_by_their_edges(answer):
    scene = of_answer(answer)
    shown = [face["name"] for face in scene["faces"]]
    assert len(scene["drawing"]["positions"]) == answer.graph.n
    assert shown == [face.name for face in answer.reasoning.faces]
    assert all(set(said.faces) <= set(shown) for said in answer.reasoning.sentences)
    assert answer.reasoning.sentences[-1].edges


def test_a_long_caption_is_not_cut_like_a_name(answer, here):
    views = [replace(view, caption=f"{'P, ' * 50}Q flipped") for view in answer.reasoning.views]
    wordy = replace(answer, reasoning=replace(answer.reasoning, views=views))
    wordy.draw("cases.tex")
    assert (here / "cases.tex").read_text().count(r"Q\ flipped") == 2
    picture = Picture(wordy.to_svg())
    (caption,) = picture.of_class("caption")
    assert 0.5 * len(caption.text) * float(caption.get("font-size")) < picture.size[0]
