"""An angle that says which axis it is measured from, as in "30° below the x axis"."""

import re
from dataclasses import dataclass

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.conventions import ANY, signs
from kinelab_grader.answers._reading.patterns import words
from kinelab_grader.answers._reading.text import quoted

_AXIS = (
    r"(?:the |der |die )?(?P<sign>[+-](?:ve)?|positive?n?|negative?n?)? ?"
    r"(?P<axis>[xy]|horizontal(?:en?)?|vertical|waagerechten)(?:[- ]?(?:axis|achse|direction))?"
)
_SIDE = r"above|below|(?:to the )?(?:left|right) of|über|unter(?:halb)?"
_FROM = r"from|to|with(?: respect to)?|w\.?r\.?t\.?|relative to|von|zur?|ab|gegen"
_BEARING = re.compile(words(rf"(?:measured )?(?:(?P<side>{_SIDE})|{_FROM}) {_AXIS}"))
_CHINESE = re.compile(
    r"[与从自在]?([xy])轴的?([正负])?(?:方向|向|半轴)?(?:([上下])方|[起成]|的?夹角)?"
)
_COMPASS = re.compile(r"\b(north|south|east|west) of (north|south|east|west)\b", re.I | re.A)
# A point of the compass as a side, and as an axis.
_POINTS = {
    "north": ("above", "+y"),
    "south": ("below", "-y"),
    "east": ("right of", "+x"),
    "west": ("left of", "-x"),
}
# For an axis, in quarter turns from +x: the side that lies counterclockwise of it, and the other.
_SIDES = [("above", "below"), ("left", "right"), ("below", "above"), ("right", "left")]


@dataclass(frozen=True)
class Bearing:
    """An axis, in quarter turns from +x, and the turn away from it: 1, -1, or 0 if not said."""

    quarters: int
    turn: int
    said: str


def take_bearing(text: str) -> tuple[str, Bearing | None]:
    """``text`` without the words that name its axis, and that axis."""
    text = _COMPASS.sub(_on_the_axes, _CHINESE.sub(_in_english, text))
    if not (match := _BEARING.search(text)):
        return text, None
    backward = (match["sign"] or "+")[0] in "-nN"
    quarters = (match["axis"][0] in "yYvV") + 2 * backward
    side = (match["side"] or "").lower().replace("über", "above").replace("unter", "below")
    turn = sum(t for t, name in zip((1, -1), _SIDES[quarters], strict=True) if name in side)
    if side and not turn:
        raise UnreadableAnswer(f"The direction {quoted(match[0])} is not clear.")
    rest = re.sub(r"[(\[] *[)\]]", "", f"{text[: match.start()]} {text[match.end() :]}")
    return " ".join(rest.split()), Bearing(quarters, turn, match[0])


def _in_english(match: re.Match[str]) -> str:
    side = {"上": "above", "下": "below", None: "from"}[match[3]]
    return f" {side} {'-' if match[2] == '负' else '+'}{match[1]} "


def _on_the_axes(match: re.Match[str]) -> str:
    side, axis = (_POINTS[point.casefold()] for point in match.groups())
    return f"{side[0]} {axis[1]}"


def from_x_axis(angle: float, turn: float, bearing: Bearing, said: bool, positive: str) -> float:
    """``angle`` as the part measures it. ``turn`` is 360°; ``said``, whether cw or ccw was."""
    if positive == ANY or not (bearing.quarters or bearing.turn):
        return angle
    if signs(positive).get("counterclockwise") != 1 or not (bearing.turn or said):
        raise UnreadableAnswer(
            f"Leave out the direction ({quoted(bearing.said)}), "
            "and measure the angle as the question defines it."
        )
    return bearing.quarters * turn / 4 + (bearing.turn * abs(angle) if bearing.turn else angle)
