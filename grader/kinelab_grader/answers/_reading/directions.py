"""Direction words, and the sign that they give a number under the part's convention."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.conventions import ANY, OPPOSITE, signs
from kinelab_grader.answers._reading.patterns import NEGATION, words
from kinelab_grader.answers._reading.text import quoted


def _along(axis: str, sign: str) -> str:
    word = r"\+(?:ve)?|positiv\w*" if sign == "+" else r"-(?:ve)?|negativ\w*"
    chinese = "正" if sign == "+" else "负"
    return words(
        rf"(?<![\d)])(?:{word}) ?{axis}(?:[- ]?(?:axis|Achse|Richtung))?(?![\d_])",
        f"{axis}轴?的?{chinese}(?:方向|向|半轴)|{chinese}{axis}轴?",
    )


# "The left wheel" and "rounded up" give no direction.
_NO_NOUN = r"(?![- ](?:wheel|gear|hand\w*|angle|answer|plane|bearing|stroke|ratio|over|as before))"
_NO_VERB = r"(?<!round )(?<!rounded )(?<!rounding )(?<!step[- ])(?<!speed[- ])(?<!speeds )"
_NO_VERB += r"(?<!speeding )(?<!slowing )(?<!slows )"
_CLOCK = r"(?:uhrzeiger(?:sinn|richtung)\w*|uzs)"
_NO_AXIS = "(?<![zk] )(?<!axis )"
_PAGE = "(?:the )?(?:page|paper|screen)"
SENSES = {
    "counterclockwise": words(
        r"(?:counter|anti)[- ]?clock(?:[- ]?wise)?|(?:[ac][./]?|anti-?)c[./]?w"
        "|linksdrehend|linksherum"
        rf"|(?:ent)?gegen ?(?:de[nm] )?{_CLOCK}|guzs|mathematisch positiv|{_NO_AXIS}out of {_PAGE}",
        "[逆反][时時][针針]|[↺⟲↶⤺]",
    ),
    "clockwise": words(
        rf"clock[- ]?wise|c[./]?w|rechtsdrehend|rechtsherum|(?:mit dem )?{_CLOCK}"
        f"|mathematisch negativ|{_NO_AXIS}into {_PAGE}",
        "[顺順][时時][针針]|[↻⟳↷]",
    ),
    "right": words(f"(?<![_{{])right(?:wards?)?{_NO_NOUN}|nach rechts", "[向朝往]右|→|->")
    + f"|{_along('x', '+')}",
    "left": words(f"(?<![_{{])left(?:wards?)?{_NO_NOUN}|nach links", "[向朝往]左|←|<-(?! ?[.0-9])")
    + f"|{_along('x', '-')}",
    "up": words(
        rf"{_NO_VERB}up(?:wards?)?(?! to){_NO_NOUN}|nach oben|aufwärts", "[向朝往]上(?!取)|↑"
    )
    + f"|{_along('y', '+')}",
    "down": words(f"{_NO_VERB}down(?:wards?)?{_NO_NOUN}|nach unten|abwärts", "[向朝往]下(?!取)|↓")
    + f"|{_along('y', '-')}",
    "outward": words(f"outwards?{_NO_NOUN}|nach au(?:ß|ss)en", "[向朝往]外"),
    "inward": words(
        rf"inwards?{_NO_NOUN}|towards? the (?:cent(?:er|re)|pivot|axis)|nach innen",
        "[向朝往][内里]",
    ),
    "tension": words("tension|tensile|zug(?:kraft)?", "受拉"),
    "compression": words("compress(?:ion|ive|ed)|druck(?:kraft)?", "受压"),
    "opposite": words(
        rf"oppos(?:ite(?:ly)?|ed|ing)|opp|revers(?:e[ds]?|al){_NO_NOUN}|entgegen\w*"
        "|gegensinnig|gegenläufig|umgekehrt",
        "反方?向|相反|反转",
    ),
    "same": words(
        r"same(?! (?:as before|size|magnitude|value|for))|gleichsinnig|gleichläufig"
        r"|(?:gleiche|(?:die|der)?selbe)[nr]? (?:dreh)?(?:richtung|sinn)",
        "同方?向|相同|一致",
    ),
    "forward": words(f"forwards?{_NO_NOUN}|vorwärts", "[向朝往]前"),
    "backward": words(f"backwards?{_NO_NOUN}|rückwärts", "[向朝往]后"),
    "toward": words(r"towards?(?: the)?(?: \w+)?", r"指向\w?点?"),
}
"""For each sense, a pattern for the ways to say it. Only the question knows where "toward" is."""

_DRIVER = re.compile(words("crank|input|driver|motor|kurbel", "曲柄|原动件|主动"))

# These have other meanings too, so they count only where the convention is on their axis.
_ON_THEIR_AXIS = {
    "counterclockwise": r"逆(?!\w)",
    "clockwise": r"顺(?!\w)",
    "right": words("rechts", r"右(?![轮侧])(?<!左右)"),
    "left": words("links", r"左(?![轮侧右])"),
    "up": words("rising|above", "上升"),
    "down": words("falling|below", "下降"),
    "outward": words(r"away from(?: the)?(?: \w+)?|out", r"[远背]离\w?点?"),
    "tension": words("pull", r"(?:^|(?<=[\dN] ))T$|拉力?"),
    "compression": words("push|comp", r"(?:^|(?<=[\dN] ))C$|压力?"),
    "backward": words("back", "后退"),
    "opposite": words("other (?:way|direction)"),
}
_PLUS, _MINUS = words(r"positive?|\+ve", "正[值号]?"), words("negative?|-ve|minus", "负[值号]?")
_BEFORE = re.compile(
    r"\b(?i:(?:acting|directed|pointing|turning|rotating|measured|taking|with|and|in|im|to|towards?"
    r"|along|the|an?|vertically|horizontally|radially|direction|sense|richtung|auf)[ :]+){1,5}$"
    "|(?:[方转]向[为是:]?|沿着?|水平|竖直|垂直|以|取){1,3} ?$"
)
_AFTER = re.compile(
    r"\.?(?:[- ]?(?i:direction|dirn?|sense|rotation|richtung)\b\.?|方向|转动|旋转|转)?"
)
_DENIED = re.compile(
    rf"(?:{NEGATION.pattern})(?:[^,]{{0,4}}| (?i:turn|rotate|move|moving|act|point|go)s? )$"
)
# Passing over a misspelled or foreign word for a sense of turning would lose the sign.
_LIKE_A_TURNING = re.compile(
    r"(?i)\w{0,12}(?:l[ock]{2,4}[- ]?w[iy]?[scz]|uhrzeig|hora[ir]|часов)\w*"
)
_IS = r" ?(?:(?i:is|as|being|taken(?: as)?|ist|=|为|:) ?)"
_MEANS = r"(?: sign)? ?(?i:is|=|:|means|indicates|shows|for|when|if|heißt|bedeutet|表示|说明|为) ?"


@dataclass(frozen=True)
class Direction:
    """A sense, in the student's words. A ``rule`` such as "cw positive" defines their own sign."""

    sense: str
    said: str
    rule: bool = False


def take_directions(text: str, positive: str) -> tuple[str, list[Direction]]:
    """``text`` without its direction words, and the directions that they give."""
    found: list[Direction] = []
    patterns = [*SENSES.items(), *(i for i in _ON_THEIR_AXIS.items() if i[0] in signs(positive))]
    for sense, pattern in patterns:
        while match := re.search(pattern, text):
            before = _BEFORE.sub("", text[: match.start()])
            after = text[match.end() :]
            after = after[len(_AFTER.findall(after)[0]) :]
            if _is_reversed(before, text[: match.start()], sense) or len(found) > 8:
                raise UnreadableAnswer("Say which way it goes, once, or give the sign alone.")
            before, direction, after = _as_rule(before, Direction(sense, match[0]), after)
            found.append(direction)
            text = f"{before} {after}"
    if positive != ANY and (unknown := _LIKE_A_TURNING.search(text)):
        raise UnreadableAnswer(_advice(unknown[0], positive))
    for sense, pattern in (("plus", _PLUS), ("minus", _MINUS)):
        if match := re.search(rf"{pattern}(?! ?[\d.零一二两三四五六七八九十常确好载])", text):
            found.append(Direction(sense, match[0]))
            text = f"{text[: match.start()]} {text[match.end() :]}"
    if found:
        text = " ".join(re.sub(r"[(\[][ ,]*[)\]]", " ", text).split()).strip(" ,:")
    return text, found


def _is_reversed(before: str, lead: str, sense: str) -> bool:
    """Whether the ``lead`` to a direction word may reverse it. ``before`` lacks its small words."""
    last = "".join(re.findall(r"([a-z]+)[- ]?$", before[-20:].lower()))
    if sense == "clockwise" and get_close_matches(last, ["counter", "anti"], cutoff=0.75):
        return True
    opposed = last == "against" or (last == "opposite" and before != lead)
    return opposed or bool(_DENIED.search(before[-30:]))


def of_the_answer(remark: str, directions: list[Direction]) -> list[Direction]:
    """The directions in a remark. In "the crank turns cw", cw may not be the answer's own."""
    driver = _DRIVER.search(remark)
    return [
        replace(d, sense="toward")
        if driver and "clockwise" in d.sense and not d.rule and d.said in remark[driver.end() :]
        else d
        for d in directions
    ]


def _as_rule(before: str, direction: Direction, after: str) -> tuple[str, Direction, str]:
    """Tell "counterclockwise is positive" from "counterclockwise"."""
    sense, reverse = direction.sense, OPPOSITE.get(direction.sense, direction.sense)
    for pattern, meant in ((rf"{_IS}?(?:{_PLUS}|\+$)", sense), (f"{_IS}{_MINUS}", reverse)):
        if rule := re.match(pattern, after):
            return before, Direction(meant, direction.said, True), after[rule.end() :]
    for pattern, meant in ((f"{_PLUS}(?:{_MEANS}| )$", sense), (f"{_MINUS}{_MEANS}$", reverse)):
        if rule := re.search(pattern, before):
            return before[: rule.start()], Direction(meant, direction.said, True), after
    return before, direction, after


def directed(number: float, signed: bool, directions: list[Direction], positive: str) -> float:
    """``number`` with the sign of its directions. It is ``signed`` if a + or - was written."""
    if positive == ANY or not directions:
        return number
    known = signs(positive) | {"plus": 1, "minus": -1}
    usable = [d for d in directions if d.sense in known]
    # "-5 (opposite to the crank)" stands on its sign, whichever way the crank turns.
    aside = ("same", "opposite", "toward") if signed and positive else ()
    if not usable and (unusable := [d for d in directions if d.sense not in aside]):
        raise UnreadableAnswer(_advice(unusable[0].said, positive))
    said = {known[d.sense] for d in usable if not d.rule}
    rules = {known[d.sense] for d in usable if d.rule}
    if rules == {-1}:
        number = -number
    if signed and number and said:
        said.add(1 if number > 0 else -1)
    if len(said) > 1 or len(rules) > 1:
        rule = f" Here {positive.partition(',')[0]} is positive." if positive else ""
        raise UnreadableAnswer(
            f"The sign and the direction words contradict each other.{rule} "
            "Give either a signed number, or a size and its direction."
        )
    return abs(number) * said.pop() if said else number


def _advice(said: str, positive: str) -> str:
    if not positive:
        return (
            f"Leave out the direction ({quoted(said)}). If the question asks for one, "
            "give it by the sign of the number, as the question defines it."
        )
    sense = positive.partition(",")[0].strip()
    return (
        f"The direction {quoted(said)} does not settle the sign here. "
        f'Write "{sense}" or "{OPPOSITE[sense]}", or give the sign alone: {sense} is positive.'
    )
