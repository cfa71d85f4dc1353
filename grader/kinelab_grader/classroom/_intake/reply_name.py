"""Which of a student's uploads their feedback answers."""

from collections.abc import Iterable

from kinelab_grader.classroom._intake.systems import Sender


def feedback_prefix(senders: Iterable[Sender]) -> str:
    """For Canvas, which renames feedback, the whole name of the upload that has the notebook."""

    def rank(sender: Sender) -> tuple[bool, bool, int]:
        is_notebook, has_notebook = (".ipynb" in sender.rest[i].lower() for i in (0, -1))
        return is_notebook, has_notebook, sender.order

    best = max(senders, key=rank)
    return best.prefix + best.rest[0] if best.system == "Canvas" else best.prefix
