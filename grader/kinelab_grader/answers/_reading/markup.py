"""Taking off what LaTeX, Markdown and Python add to plain arithmetic."""

import re

from kinelab_grader.answers._reading.text import normalize

_SIGNS = {
    "cdot|times": "*",
    "div": "/",
    "approx|simeq|cong|doteq": "=",
    "sim": "~",
    "leq?|leqslant": "≤",
    "geq?|geqslant": "≥",
    "neq?": "≠",
    "pm": "±",
    "circ|degree": "°",
    "prime": "'",
    "[dt]?frac": "⁄",  # normalize leaves no fraction slash of its own
    "leftarrow": "←",
    "rightarrow|to": "→",
    "uparrow": "↑",
    "downarrow": "↓",
    "Rightarrow|implies": "⇒",
    "therefore": "∴",
    "circlearrowleft|curvearrowleft": "↺",
    "circlearrowright|curvearrowright": "↻",
    "varnothing|diameter": "Ø",
    "langle": "(",
    "rangle": ")",
    "left|right|[bB]igg?[lr]?|displaystyle|rm": "",
    "q?quad": " ",
}
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_BRACED = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_STYLED = re.compile(
    r"\\(?:text(?:rm|bf|it)?|math(?:rm|bf|it)|operatorname|boxed|mbox|si|unit|num|vec|hat) ?"
    + _BRACED
)
_BOLD = re.compile(r"(?<![\w)\]}*])\*\*(?=\S)([^*]{1,1000})\*\*(?![\w(])")


def plain(text: str) -> str:
    """``text`` normalized, and without markup or the punctuation that ends it."""
    text = normalize(_BOLD.sub(r"\1", text) if "**" in text else text)
    text = re.sub(r"[$`]|\b(np|numpy|math|sp|sympy)\.", "", text)
    if "\\" in text:
        text = _without_latex(text)
    text = re.sub(r"\^ ?(?:\{ ?(°|'+) ?\}|(°|'+))", r"\1\2", text.replace("{,}", ","))
    text = text.replace("<=", "≤").replace(">=", "≥")
    return " ".join(text.split()).rstrip(" .,;。✓✔")


def _without_latex(text: str) -> str:
    text = re.sub(r"\\[()\[\]!]", "", text).replace("~", " ").replace(r"\%", "%")
    text = re.sub(r"\\(?:SI|qty)\{([^{}]*)\}\{([^{}]*)\}", r"\1 \2", text)
    text = text.replace(r"\left|", " abs(").replace(r"\right|", ")")
    text = re.sub(rf"\\sqrt\[(\d+)\]{_BRACED}", r"((\2)^(1/\1))", text)
    for _ in range(3):
        text = _STYLED.sub(r"\1", text)
    text = re.sub(r"\\mu ?(?=m\b)", "μ", text)
    return re.sub(r"\\[,;: ]|\\$", " ", _COMMAND.sub(_command, text))


def _command(match: re.Match[str]) -> str:
    for names, sign in _SIGNS.items():
        if re.fullmatch(names, match[1]):
            return sign
    run_on = re.fullmatch("(?:cdot|times)(.+)", match[1])  # z_1\cdotz_2
    return f"*{run_on[1]}" if run_on else f" {match[1]}"
