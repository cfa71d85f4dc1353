"""Holding a chart's text to the room that Matplotlib gave it, in any font."""

import re
from dataclasses import dataclass
from html import unescape

from kinelab.draw._ink import element, safe
from kinelab.draw._metrics import fitted, times_width

_PLAIN = re.compile(r"<text ([^>]*)>([^<]+)</text>")
_FORMULA = re.compile(r"<text>\s*(<tspan.*?)</text>", re.DOTALL)
_GLYPH = re.compile(r'<tspan x="([^"]+)" y="([^"]+)" style="([^"]+)">([^<]*)</tspan>')


@dataclass
class _Run:
    x: float
    y: str
    style: str
    text: str


def fit_text(svg: str) -> str:
    return _FORMULA.sub(_fit_formula, _PLAIN.sub(_fit_plain, svg))


def _width(text: str, style: str) -> float:
    size = re.search(r"([\d.]+)px", style)
    return times_width(text, float(size[1]), italic="italic" in style) if size else 0


def _fit_plain(found: re.Match[str]) -> str:
    width = _width(" ".join(unescape(found[2]).split()), found[1])
    return element("text", found[2], **fitted(width)).replace("<text", f"<text {found[1]}", 1)


def _fit_formula(found: re.Match[str]) -> str:
    """Matplotlib places each glyph, so a wider font's would run together. Fit them by words."""
    runs: list[_Run] = []
    end = 0.0
    for x, y, style, glyph in _GLYPH.findall(found[1]):
        if runs and (runs[-1].y, runs[-1].style) == (y, style) and abs(float(x) - end) < 1:
            runs[-1].text += unescape(glyph)
        else:
            runs.append(_Run(float(x), y, style, unescape(glyph)))
        end = float(x) + _width(unescape(glyph), style)
    return "".join(
        element(
            "text",
            safe(run.text),
            x=run.x,
            y=run.y,
            style=unescape(run.style),
            **fitted(_width(run.text, run.style)),
        ).replace("&#x27;", "'")
        for run in sorted(runs, key=lambda run: run.x)
    )
