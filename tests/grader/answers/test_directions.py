import pytest

from kinelab_grader.answers import Angle, Count, Quantity
from kinelab_grader.answers._forms import form_from_data


@pytest.mark.parametrize("kind", [Quantity, Angle, Count])
def test_the_form_carries_the_convention(kind):
    answer = kind(3, positive="counterclockwise, same").expecting(4)
    assert answer.form.to_data()["positive"] == "counterclockwise, same"
    assert form_from_data(answer.form.to_data()) == answer.form
    assert "positive" not in kind(3).form.to_data()
    assert form_from_data(kind(3).form.to_data()) == kind(3).form


@pytest.mark.parametrize("kind", [Quantity, Angle, Count])
@pytest.mark.parametrize("positive", ["ccw", "up, down", "any, up", "up,", None])
def test_an_unknown_convention_is_refused(kind, positive):
    with pytest.raises(ValueError, match="positive is"):
        kind(3, positive=positive)
