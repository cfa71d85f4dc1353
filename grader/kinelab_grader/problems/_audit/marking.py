"""Right answers earn a part's marks, and wrong or idle ones do not."""

import re
from collections.abc import Iterator

from kinelab_grader.answers import Angle, Count, Essay, Point, Quantity, Sketch
from kinelab_grader.problems._carrying import to_figures
from kinelab_grader.problems._follow_through import earlier_keys
from kinelab_grader.problems._marking import mark_parts
from kinelab_grader.problems._model import Part
from kinelab_grader.problems._plausible import ASKS_FOR_SIGN, is_possible
from kinelab_grader.problems._variant import Variant

IDLE_NUMBERS = (0, 1e-6, 0.001, 0.01, 0.1, 0.5, 1, -1, 2, 3, 5, 10, 45, 90, 100, 1000, 1e6)
MOST_FOR_AN_IDLE_NUMBER = 0.2
_STATES_PRECISION = re.compile(r"\b(within|decimals?|digits|figures|nearest|to \$?0\.0*[15])\b")
# Digits to keep while working say nothing of how many the answer needs.
_ABOUT_WORKING = re.compile(r"Keep [^.,]*(as you work|in your own values|in its cosine)")


def automatic(variant: Variant) -> list[Part]:
    return [part for part in variant.parts if not isinstance(part.answer, Essay | Sketch)]


def states_precision(variant: Variant, part: Part) -> bool:
    asked = _ABOUT_WORKING.sub("", " ".join(f"{variant.statement} {part.prompt}".split()))
    return bool(_STATES_PRECISION.search(asked))


def answer_faults(variant: Variant) -> Iterator[str]:
    right = {part.key: part.answer.reference() for part in automatic(variant)}
    for part in automatic(variant):
        if part.answer.mark(right[part.key]).credit != 1:
            yield f"{part.key}: the reference answer does not get full marks"
        if part.answer.mark(None).credit != 0:
            yield f"{part.key}: a blank gets marks"
        near_miss = part.answer.near_miss()
        if near_miss is not None and part.answer.mark(near_miss).credit == 1:
            yield f"{part.key}: a 5 % error gets full marks"
        for mistake in part.mistakes:
            wrong = part.answer.expecting(mistake.value).reference()
            if mark_parts([part], {part.key: wrong})[part.key].mistake is None:
                yield f"{part.key}: this mistake goes unnoticed: {mistake.text}"


def convention_faults(variant: Variant) -> Iterator[str]:
    """What direction words and follow-through need to know about a number must be declared."""
    sources = {key for part in variant.parts for key in earlier_keys(part)}
    for part in variant.parts:
        answer = part.answer
        if not isinstance(answer, Quantity | Angle | Count):
            continue
        is_direction = isinstance(answer, Angle) and answer.direction
        has_sign = is_direction or answer.value < -1e-9 or ASKS_FOR_SIGN.search(part.prompt)
        if has_sign and not answer.positive and part.possible is None:
            yield f"{part.key}: it has a sign, so give `positive`, or `possible` if no word fits"
        if "efficiency" in part.key and part.key in sources and part.possible is None:
            yield f"{part.key}: give the range that is `possible` for an efficiency"
        if not is_possible(part, answer.value):
            yield f"{part.key}: the right answer is outside the possible range"


def rounding_faults(variant: Variant) -> Iterator[str]:
    for part in variant.parts:
        answer = part.answer
        if (
            isinstance(answer, Quantity | Angle | Point)
            and answer.mark(to_figures(answer.value)).credit < 1
            and not states_precision(variant, part)
        ):
            yield f"{part.key}: three significant figures lose the mark, and nothing asks for more"


def lazy_faults(variant: Variant) -> Iterator[str]:
    total = sum(part.weight for part in variant.parts)
    keys = [part.key for part in automatic(variant) if part.answer.form.kind != "function"]
    for number in IDLE_NUMBERS if any(map(earlier_keys, variant.parts)) else ():
        results = variant.mark(dict.fromkeys(keys, number)).values()
        followed = sum(result.part.weight for result in results if result.followed_through)
        if followed > MOST_FOR_AN_IDLE_NUMBER * total:
            yield f"{number} in every box earns {followed / total:.0%} through follow-through"
            return
