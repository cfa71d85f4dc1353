"""The words around a number: those that may be passed over, and those that change it."""

import re

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.number_words import COUNTED
from kinelab_grader.answers._reading.numbers import NAMED, not_a_number
from kinelab_grader.answers._reading.patterns import (
    FREE_DIGIT,
    HAN,
    LETTER,
    NEGATION,
    UNIT_INTRO,
    words,
)
from kinelab_grader.answers._reading.text import quoted
from kinelab_grader.answers._reading.unit_names import is_unit, starts_with_unit
from kinelab_grader.answers._reading.units import conversion, converts

HEDGE = words(
    r"app(?:ro?)?x|approximately|about|around|roughly|nearly|almost|exactly|only|just|say|ca|circa"
    r"|etwa|ungefähr|rund|genau|ie|namely",
    "大?约|大概|近似|即|~",
)
COPULA = words(
    r"(?:is|are|be)(?: equal to)?|equals|was|ist|sind|beträgt|ergibt|lautet", "等于|[为是]"
)
NUMBER_START = re.compile(rf"{FREE_DIGIT}|(?<![\w.])\.\d|[π√⁄]|(?<!{LETTER}){NAMED}")

_BOUND = words(
    "(?:(?:no|not) )?(?:less|more|greater|larger|smaller) than(?: or equal to)?|not exceed"
    "|(?:größer|kleiner|mehr|weniger) als|over|under|above|below|über|unter",
    "不?(?:[大小]于|超过)(?:等于)?|[<>]",
)
_SCALES = words(
    "hundreds?|thousands?|millions?|billions?|lakhs?|crores?|dozens?|k|hundert|tausend|mio|mille"
    "|half(?![- ]?ax)|halves|quarters?"
    "|(?:third|(?:four|fif|six|eigh|ten)th)s?(?! (?!of )[a-z])"
    "|halb|hälfte|squared|cubed|pi",
    "[万亿百千π‰]|半(?![径轴])|的?平方|分之|[乘除]以?[0-9]",
)
_OPERATES = words(
    "twice|(?:double|root)(?! [a-z]{4})|triple|thrice|times|plus|minus|square|cube|inverse"
    "|reciprocal|between|wurzel|one over"
    r"|zwischen|(?:arc|a)?(?:sin|cos|tan|cot|sec|cosec|csc|tg)[eh]?|inv|lo?g|ln|exp|e",
    "根号|倒数|[倍±∓]",
)
_CONNECTIVE = words(
    r"at|on|in|of|for|from|to(?! [\d.])|with|when|if|by|using|after|between(?! [\d.]+ and)|about"
    r"|than|as|relative|is|are|each|bei|am|an|auf|für|von|mit|zu[mr]?|wie|ist",
    "[<>≤≥@与在时]|[大小]于",
)
_QUALIFIER = words(
    r"long|wide|thick|high|apart|away|dia(?:meter)?|radius|max(?:imum)?|minimum|total|rounded|ans"
    r"|answer|units?|lang|breit|gerundet",
    "左右|[长宽厚]",
)
_PURE = words(
    r"times|x|mal|fach|fold|nos?|reduction|ratio|efficien\w+|dimensionless|unitless|not|self|virtual",
    HAN,
)
_EACH = re.compile(
    rf"(?:/|{words('per|pro|je', '每')}) ?"
    + words("stroke|cycle|step|hole|planet|tooth|cylinder|hub", "行程|[孔次]")
)
_RATE = re.compile(
    r"(?:(?:times|mal|次) ?)?(?:/|per |an? |pro |每)(?:s|sec|second|Sekunde|秒)"
    r"|(?i:hz|hertz)|赫兹?|1/s|s\^[({]?-1[)}]?"
)
_CHANGES_UNIT = words("per|pro|(?:an?|each|every) (?:second|minute|hour)|sq|cubic|and a half", "每")
_MOST_UNIT_WORDS = 12


def without_lead(text: str, whole: bool = False) -> tuple[str, str]:
    """The label or sentence that leads up to the number in ``text``, and the rest."""
    if not (first := NUMBER_START.search(text)):
        raise not_a_number(text)
    lead = text[: first.start()].rstrip(" +-([{")
    rest = text[len(lead) :]
    if not lead:
        return "", rest.strip()
    dash = re.match(r" ?- |-", rest) and re.search(rf"(?:{LETTER}|\d)$", lead)
    if dash and not re.search(rf"(?:{COPULA}|{HEDGE})$", lead):
        raise UnreadableAnswer(f"In {quoted(text)}, the - could be a dash or a minus. Write =.")
    check_lead(lead, whole)
    symbol = re.search(rf"(?<!{LETTER}){LETTER}[\d_']*$", lead)
    if symbol and not re.match(r" [\d.]", rest):  # x + 3, f(2)
        raise not_a_number(text)
    return lead, rest.strip()


def check_lead(lead: str, whole: bool = False) -> None:
    """Refuse a lead that denies what follows it, or does arithmetic on it."""
    last = re.split(rf"{COPULA}|[:=≤≥]", lead)[-1]
    if not whole:  # a limit is given as "α < 9°", but "more than 2" is no count
        last = re.sub(f"(?<!one ){_BOUND}", "", last)
    changes = re.search(rf"{_SCALES}|{_OPERATES}|{_BOUND}|[*/^+]$", last) or NEGATION.search(last)
    denied = re.search("不[为是等]|!=", lead)
    if changes or denied or lead.count("(") > lead.count(")"):
        raise UnreadableAnswer(f"Give the value itself, without {quoted(lead)}.")


def unit_in_heading(heading: str, wanted: str) -> str:
    """The unit in a label such as "v (km/h) =" or "Length in cm:", if it can be the answer's."""
    # Few units are safe with nothing to bring them in: dm, Ft and "turn" are also labels.
    named = re.search(
        rf"(?:[(\[]|(?<!{LETTER})(?:{UNIT_INTRO})|^(?=(?i:rpm)|cm:))"
        r"([^()\[\]:=]+?)[)\]]?[ :=]*$",
        heading,
    )
    return named[1] if named and is_unit(named[1]) and converts(named[1], wanted) else ""


def unit_and_remark(tail: str, wanted: str) -> tuple[str, str]:
    """The unit that starts the words after a number, and the rest, which may be passed over."""
    if not wanted and _RATE.fullmatch(tail):  # "How many times a second?"
        return "", tail
    if not tail or converts(tail, wanted):
        return tail, ""
    tail = _EACH.sub(" each", tail).strip()
    named = re.match(rf"[(\[]?(?:{UNIT_INTRO})([^()\[\]]+)[)\]]?$", tail)
    if named and converts(named[1], wanted):
        return named[1], ""
    cuts = [cut.start() for cut in re.finditer(rf"\.? |(?<=.)(?:{HAN}|[<>≤≥:])", tail)]
    for cut in reversed(cuts[:_MOST_UNIT_WORDS]):
        unit, remark = tail[:cut], tail[cut:].strip(" .")
        inches = unit.endswith("in") and re.match(r"(the|an?|all|total|size|each|[A-Z])\b", remark)
        if not inches and _is_remark(remark) and converts(unit, wanted):
            return unit, remark
    # An unknown word straight after the number may be a unit that we do not know.
    opening = f"{_CONNECTIVE}|{_QUALIFIER}|{HEDGE}" + ("" if wanted else f"|{_PURE}|{COUNTED}")
    if not (re.match(opening, tail) and _is_remark(tail)):
        conversion(tail, wanted)  # says what is wrong with it
        return tail, ""
    return "", tail


def check_noun(tail: str) -> None:
    """Refuse the words after a count unless they only say what is counted."""
    noun = re.sub(
        r"^(?:(?i:degrees?|turns?|rev(?:olution)?s?|rotations?|umdrehung(?:en)?|grad(?:es)?)\b|[圈转])",
        "thing",
        tail,
    )
    symbol = re.fullmatch(r"(?![tx])[a-zα-ω]", noun)
    if tail and (
        symbol or not _is_remark(noun) or re.match(r"(?:and|und) up|[+多]|以[上下]", noun)
    ):
        raise UnreadableAnswer(f"Give a whole number alone, without {quoted(tail)}.")


def changes_size(remark: str) -> bool:
    """Whether a remark starts by scaling the number, as "thousand" and "× 10³" do."""
    operation = r"(?:[*x]|times|plus|minus) ?(?:[\dπ]|ten)|to the power|(?:of|by|from) [\d.]+$"
    return bool(re.match(rf"(?:in )?{_SCALES}|{operation}", remark))


def _is_remark(text: str) -> bool:
    if not re.match(rf"{LETTER}|{HAN}|[<>≤≥:@]|$", text) or changes_size(text):
        return False
    if re.match(_CHANGES_UNIT, text):
        return False
    if starts_with_unit(text) and not re.match(r"in \w{3}|in [aA-Z]\b", text):
        return False
    number = re.search(FREE_DIGIT, text)
    return not number or bool(re.search(f"{_CONNECTIVE}|:", text[: number.end()]))
