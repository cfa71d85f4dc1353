"""Which options a few typed words could mean."""

import re
from collections.abc import Sequence
from functools import lru_cache

from kinelab_grader.answers._reading.directions import SENSES
from kinelab_grader.answers._reading.glossary import in_english
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.names import spelling
from kinelab_grader.answers._reading.number_words import in_digits
from kinelab_grader.answers._reading.patterns import HAN, NEGATION, NO_IDEA, words
from kinelab_grader.answers._reading.text import MAX_TYPED

Terms = tuple[str, ...]

_TERM = re.compile(rf"{HAN}+|(?<![\w)])-?\d+(?:\.\d+)?'*|\d+'*|[a-zäöüß_]+\d*'*|[/*+^=,:;]")
_FILLERS = frozenset({"an", "the", "it", "is", "are", "to", "of", "at", "with", "then"})
# Any other A is the name of a point.
_ARTICLE = re.compile(r"(?:(?:^|(?<=[.:;)] ))A|(?<!\S)a) (?!(?:and|or|is|to)\b)(?=\w)")
_EXCLUDES = re.compile(
    words(
        r"(?:all|any\w+|every\w+) but|except|other than|apart from|unlike|fails? to|unable to"
        "|hardly|außer",
        "除",
    )
)
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_ENDING = "(?<=[a-z]{3})s$|(?<=[a-z]{4})(?<!noth)(?:es?|ing)$"
_BREAKS = (",", ":", ";", "but", "and")


@lru_cache(maxsize=2048)
def terms(text: str) -> Terms:
    """The words of ``text`` that carry meaning, each in one spelling."""
    text = _ARTICLE.sub("", plain(text[:MAX_TYPED]))
    text = in_english(in_digits(text) if re.search("[一二三四]", text) else text)
    for sense in ("counterclockwise", "clockwise", "left", "right"):
        text = re.sub(SENSES[sense], f" {sense} ", text)
    text = spelling(text.replace("n't", " not").replace("cannot", "can not")).casefold()
    text = re.sub(r"\b([rp])-([rp])-([rp])\b", r"\1\2\3", text)
    found = _TERM.findall(re.sub(r"(?<=[a-z]{3})(?=\d)", " ", text))
    kept = [word for word in found if word not in _FILLERS] or found
    return tuple(_ROMAN.get(word) or re.sub(_ENDING, "", word) for word in kept)


def _content(found: Terms) -> Terms:
    return tuple(word for word in found if word not in (",", ":", ";"))


def _denies(found: Sequence[str]) -> bool:
    return any(NEGATION.search(word) for word in found)


def _shortens(typed: Terms, option: Terms) -> bool:
    """Whether ``typed`` is some of the option's words, in order, with no "not" left out."""
    if not any(word[0].isalpha() for word in typed) and len(_content(option)) > len(typed) + 1:
        return False  # a bare 2 means "Link 2", but not a sentence that holds a 2
    position = 0
    for word in typed:
        if word not in option[position:]:
            return False
        found = option.index(word, position)
        skipped = option[position:found]
        clause = max((i for i, w in enumerate(skipped) if w in _BREAKS), default=0)
        if _denies(skipped[clause:]):
            return False
        position = found + 1
    return not (position < len(option) and _denies(option[position : position + 1]))


def _others(typed: Terms, option: Terms) -> Terms | None:
    """The words around the option's, if ``typed`` holds all of those together."""
    for start in range(len(typed) - len(option) + 1):
        if option and typed[start : start + len(option)] == option:
            return typed[:start] + typed[start + len(option) :]
    return None


def meant(text: str, options: Sequence[str]) -> list[str]:
    """The options that ``text`` fits best: as it stands, shortened, or within a sentence."""
    typed = _content(terms(text))
    if not typed or (len(typed) == 1 and typed[0] in _FILLERS):
        return []
    known = {option: terms(option) for option in options}
    if same := [o for o in options if _content(known[o]) == typed]:
        return same
    if len(typed) == 1 and typed[0].isalpha() and len(typed[0]) == 1:
        return [o for o in options if len(known[o]) == 2 and known[o][1:] == typed]
    if shortened := [o for o in options if _shortens(typed, known[o])]:
        return shortened
    if NO_IDEA.search(text) or (_EXCLUDES.search(text) and typed[0] not in ("yes", "no")):
        return []
    swapped = [o for o in options if len(typed) == 2 and _content(known[o]) == typed[::-1]]
    return swapped if swapped and "".join(typed).isalpha() else _within(typed, known)


def _within(typed: Terms, known: dict[str, Terms]) -> list[str]:
    """The options whose words all stand together in a longer sentence."""
    around = {o: _others(typed, _content(known[o])) for o in known}
    held = [o for o, rest in around.items() if rest is not None]
    # "rod cap" holds "rod", but does not mean it.
    held = [o for o in held if not any(_others(known[p], known[o]) for p in held)]
    if len(held) != 1:
        return held
    rest = around[held[0]] or ()
    if known[held[0]] in (("yes",), ("no",)):  # "No it cannot", but not "there is no way"
        return held if typed[:1] == known[held[0]] else []
    changed = _denies(rest) or any(word[-1].isdigit() or word in "/*+^" for word in rest)
    return [] if changed else held


def denied(text: str, option: str, options: Sequence[str]) -> bool:
    """Whether ``text`` says the option's own words, but with a "not" that the option lacks."""
    positive = NEGATION.sub(" ", in_english(text))
    return (
        _denies(terms(text)) and not _denies(terms(option)) and meant(positive, options) == [option]
    )
