"""What an instructor leaves in source/ while trying a homework out."""

import io
import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from support.classroom import HW, add_after, cell_named, index_of

IMG = '<img src="attachment:model.png">'


class Terminal(io.StringIO):
    def isatty(self):
        return True


def released(course):
    folder = course.path("release").parent
    paths = folder.rglob("*")
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in paths}


def put(course, name, content="SECRET"):
    path = course.path("source").parent / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(content, encoding="utf-8")


def pasted(name, content):
    return {
        "source": f"![a](attachment:{name.replace(' ', '%20')})",
        "attachments": {name: {"image/png": content}},
    }


def try_out(course):
    with course.editing_source() as notebook:
        notebook.metadata.widgets = {"state": "SECRET"}
        cell_named(notebook, "student-id").source = 'student_id = "SECRET"'
        cell_named(notebook, "p1d").update(pasted("a.png", "SECRET"))
        cell_named(notebook, "p1d").source += "![](photo.jpg)"
        notebook.cells[0].attachments = pasted("deleted.png", "SECRET")["attachments"]
        cell_named(notebook, "p1b").source += "\np1_speed = 'SECRET'"
        check = cell_named(notebook, "p1a")
        check.outputs, check.execution_count = [new_output("stream", text="SECRET")], 3
        check.metadata.execution = {"iopub.status.busy": "SECRET"}
        add_after(notebook, "p1a", "x, p1_ratio = 1, 'SECRET'")
        add_after(notebook, "p1a", "%matplotlib inline\ndef scaled(speed):\n    return SECRET")
        notebook.cells.append(new_markdown_cell("**Answer 1(d)**\n\nSECRET"))
    for name in ("photo.jpg", "untitled.txt", ".virtual_documents/x.py", "~$marks.xlsx"):
        put(course, name)
    put(course, "Untitled.ipynb", nbformat.writes(nbformat.v4.new_notebook()))
    put(course, "my try.ipynb", course.path("source").read_text(encoding="utf-8"))
    put(course, f"{HW}.py", "\n".join(cell.source for cell in notebook.cells))


def test_a_homework_that_was_tried_out_is_released_as_before(course):
    before = released(course)
    try_out(course)
    source = course.path("source").read_bytes()
    printed = course.run("release", HW)
    assert released(course) == before
    assert course.path("source").read_bytes() == source
    assert printed.count("Left out of the release") == 11 and "Warning" not in printed


@pytest.mark.slow
def test_nbgrader_leaves_out_the_same(course):
    before = released(course)
    try_out(course)
    assert "the file my try.ipynb" in course.nbgrader("generate_assignment", HW, "--force")
    assert released(course) == before


def test_what_is_meant_for_students_is_released_without_a_question(course):
    with course.editing_source() as notebook:
        figure = new_markdown_cell(metadata={"tags": ["for-students"]})
        figure.update(pasted("the rig.png", "FIGURE"))
        code = "import tools\nspeeds = open('speeds.csv')\nfolder = 'data/'\np1_ratio = None"
        notebook.cells += [
            new_markdown_cell("Bring a calculator."),
            figure,
            new_code_cell(code, metadata={"tags": ["for-students"]}),
        ]
    for name in ("tools.py", "speeds.csv", "data/run1.csv"):
        put(course, name)
    printed = course.run("release", HW)
    assert "Warning" not in printed and "Left out" not in printed
    notebook = json.loads(course.path("release").read_bytes())
    assert notebook["metadata"]["kinelab"]["files"] == ["data/run1.csv", "speeds.csv", "tools.py"]
    assert notebook["cells"][-2]["attachments"] == figure.attachments
    assert "".join(notebook["cells"][-1]["source"]) == code


def test_a_picture_in_a_marking_scheme_goes_with_its_text(course):
    role = {"grade_id": "task", "schema_version": 3, "task": True, "locked": True, "points": 1}
    task = new_markdown_cell(metadata={"nbgrader": role | {"grade": False, "solution": False}})
    task.update(pasted("model.png", "SECRET"))
    task.source = f"Draw it.\n=== BEGIN MARK SCHEME ===\n{task.source}\n=== END MARK SCHEME ==="
    with course.editing_source() as notebook:
        notebook.cells.append(task)
    assert "attachment in a marking scheme" in course.run("release", HW, status=1)
    with course.editing_source() as notebook:
        notebook.cells[-1].source = task.source.replace("![a](attachment:model.png)", IMG)
    course.run("release", HW)
    text = course.path("release").read_text(encoding="utf-8")
    assert "Draw it." in text and "SECRET" not in text


@pytest.mark.parametrize("reply", [None, "y", "n"])
def test_what_may_be_either_is_named_first_and_a_terminal_asks(course, monkeypatch, reply):
    before = released(course)
    with course.editing_source() as notebook:
        add_after(notebook, "p1a", "1450 * 17 / 60")
        notebook.cells.insert(index_of(notebook, "p1d") + 1, new_markdown_cell("They roll."))
        cell_named(notebook, "set-up").source += "\nimport numpy"
    put(course, "scan.pdf")
    if reply:
        monkeypatch.setattr("sys.stdin", Terminal(f"{reply}\n"))
        monkeypatch.setattr("support.classroom.StringIO", Terminal)
    printed = course.run("release", HW, status=int(reply == "n"))
    warning = printed.partition("Give students")[0]
    for named in ("(1450 * 17 / 60)", "(They roll.)", "typed into cell 3", "the file scan.pdf"):
        assert named in warning
    if reply == "n":
        assert released(course) == before
    else:
        assert "scan.pdf" in released(course)
        assert b"1450 * 17 / 60" in course.path("release").read_bytes()


def test_a_damaged_source_notebook_is_named(course):
    course.path("source").write_text("{", encoding="utf-8")
    assert f"{HW}.ipynb is damaged" in course.run("release", HW, status=1)
