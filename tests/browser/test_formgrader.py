"""nbgrader's formgrader, in a Kinelab course: generate, autograde, mark by hand, give feedback."""

import shutil

import pytest

from support.classroom import (
    AUTOMATIC,
    HW,
    SmallCourse,
    cell_named,
    small_bank,
    small_bank_environment,
)
from support.lab_page import LabPage
from support.lab_server import running_lab
from support.pictures import BLUE, RED, SCRIPTED_SVG, encoded, pdf


@pytest.fixture
def course(tmp_path):
    with small_bank():
        yield SmallCourse.released(tmp_path / "course")


@pytest.fixture
def formgrader(browser, course, tmp_path):
    """Opens a page of the formgrader."""
    (tmp_path / "jupyter").mkdir()
    env = small_bank_environment(tmp_path / "plugins")
    with running_lab(course.root, tmp_path / "jupyter", env=env) as server:
        tab = LabPage(browser, server)

        def visit(path):
            tab.page.goto(f"{server.url}formgrader/{path}?token={server.token}")
            return tab.page

        yield visit
        tab.close()


def press(page, icon, action):
    with page.expect_response(lambda response: response.url.endswith(action)) as reply:
        page.locator(f"#main-table .{icon}").first.click()
    assert reply.value.json()["success"], reply.value.json()


def test_the_formgrader_gives_the_marks_of_kinelab_grade(course, formgrader):
    essay = '<img src="data:," onerror="window.ran = true">'
    notebook = course.solved("s1", p1a_answer='p1_ratio = "1000"', p1d=essay)
    cell_named(notebook, "p1d").attachments = {"my sketch.png": {"image/png": encoded(RED)}}
    course.submit("s1", notebook)
    course.submit("s1", pdf(BLUE), "scan.pdf")
    course.submit("s1", SCRIPTED_SVG.encode(), "drawing.svg")
    released = course.path("release").read_bytes()
    shutil.rmtree(course.path("release").parent)
    press(formgrader("manage_assignments"), "glyphicon-education", "/assign")
    assert course.path("release").read_bytes() == released

    press(formgrader(f"manage_submissions/{HW}"), "glyphicon-flash", "/autograde")
    by_formgrader = course.scores("s1")
    assert by_formgrader == AUTOMATIC | {"p1a": 0, "p1d": None}

    with course.gradebook() as gradebook:
        submission = gradebook.find_submission_notebook(HW, HW, "s1").id
    page = formgrader(f"submissions/{submission}/")
    page.wait_for_function("document.querySelector('#p1b').placeholder === '4'")
    text = page.locator("#notebook").first.inner_text()
    assert f"turns at {course.givens('s1')[1]} rpm" in text
    assert "The pitch circles roll" in text
    assert essay in text
    drawn = page.evaluate("[...document.images].filter(i => i.naturalWidth).map(i => i.alt)")
    assert {"From the notebook", "scan.pdf", "drawing.svg"} <= set(drawn)
    assert page.evaluate("window.ran") is None
    for field, value in (("#p1d", "1.5"), ("#p1d-comment", "Say why they roll.")):
        with page.expect_response(lambda response: response.request.method == "PUT"):
            page.locator(field).fill(value)
            page.locator(field).blur()

    course.run("grade", HW)
    assert course.scores("s1") == by_formgrader
    press(formgrader(f"manage_submissions/{HW}"), "glyphicon-comment", "/generate_feedback")
    assert "12.5 of 15 points" in course.feedback("s1")
    assert "Say why they roll." in course.feedback("s1")
