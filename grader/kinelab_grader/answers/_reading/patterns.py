"""Pieces of regular expressions that the readers share."""

import re

LETTER = "[A-Za-zÀ-ÖØ-öø-ÿΑ-Ωα-ορ-ω]"
"""A letter of an alphabet, other than π. Chinese has no spaces, so it cannot bound a word."""

HAN = "[一-鿿]"
DECIMAL = r"(?:\d+(?:\.\d+)?|\.\d+)"
FREE_DIGIT = rf"(?<!{LETTER})(?<![\d_.'^])(?<!_\{{)\d"
"""The first digit of a number, as against a digit in a name such as z1."""


def words(alphabetic: str, others: str = "") -> str:
    """A pattern for whole ``alphabetic`` words in any case, or for ``others`` anywhere."""
    whole = rf"(?<!{LETTER})(?i:{alphabetic})(?!{LETTER})"
    return f"(?:{whole}|{others})" if others else f"(?:{whole})"


NEGATION = re.compile(
    words(
        r"not|no|non|never|neither|nor|nothing|none|without|cannot|\w+n't|nicht|kein\w*|ohne"
        "|(?:does|do|is|are|ca|wo)nt",
        "[不非无没≠]|!=",
    )
)
# These offer another answer only if a number or an option's letter follows.
_SECOND_THOUGHT = (
    words(
        "probably|actually|(?:could|might|may)(?: also)? be|i mean|sorry|wait|correction|else|vs",
        "应该是|更正",
    )
    + r"[,:.]?(?= ?(?:[+-]?\.?\d|[A-Z]\)?$))"
)
ALTERNATIVE = words(
    "or(?: else)?|maybe|perhaps|possibly|otherwise|alternatively|oder|vielleicht|bzw|evtl",
    f"或者?|还是|也许|也?可能|{_SECOND_THOUGHT}",
)
NO_IDEA = re.compile(
    words(
        "no (?:idea|clue|answer|way (?:to|of))|keine (?:ahnung|idee|antwort)",
        "无法[确判计求]|没有?[算求做]|不知道",
    )
)
UNIT_INTRO = (
    "(?:(?:measured|given|expressed|all|both) )?in (?:units of )?"
    "|units?(?::| is| are)? |单位[:为是]?"
)
"""What brings in a unit that stands apart from its number."""

REASON = words("because|since|as|weil|denn|da", "因为|由于|∵")
