"""The names that units go by, and spelling them as pint does."""

import re

from kinelab_grader.answers._reading.text import normalize

_CHINESE = {
    "转": "turn",
    "圈": "turn",
    "弧度": "rad",
    "度": "deg",
    "赫兹": "Hz",
    "赫": "Hz",
    "分钟": "min",
    "分": "min",
    "秒": "s",
    "毫秒": "ms",
    "小时": "h",
    "时": "h",
    "微米": "um",
    "毫米": "mm",
    "厘米": "cm",
    "分米": "dm",
    "米": "m",
    "千米": "km",
    "公里": "km",
    "克": "g",
    "千克": "kg",
    "公斤": "kg",
    "吨": "t",
    "每": "/",
    "牛顿": "N",
    "牛": "N",
    "千牛": "kN",
    "焦耳": "J",
    "焦": "J",
    "千焦": "kJ",
    "瓦特": "W",
    "瓦": "W",
    "千瓦": "kW",
    "帕": "Pa",
    "千帕": "kPa",
    "兆帕": "MPa",
    "英寸": "in",
    "英尺": "ft",
    "马力": "metric_horsepower",
}
_CHINESE_WORD = re.compile(f"(平方|二次方|立方)?({'|'.join(sorted(_CHINESE, key=len)[::-1])})")
_CHINESE_POWER = {None: "", "平方": "^2", "二次方": "^2", "立方": "^3"}
_ALIASES = {
    **dict.fromkeys(["r", "rev", "revs", "revolution", "revolutions", "turns"], "turn"),
    **dict.fromkeys(["°", "deg", "degs", "degree", "degrees"], "deg"),
    **dict.fromkeys(["rad", "rads", "radian", "radians"], "rad"),
    **dict.fromkeys(["min", "mins", "minute", "minutes"], "min"),
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds"], "s"),
    **dict.fromkeys(["u", "umdr", "umdrehung", "umdrehungen", "rotation", "rotations"], "turn"),
    **dict.fromkeys(["sek", "sekunde", "sekunden"], "s"),
    **dict.fromkeys(["gms", "grm"], "g"),
    **dict.fromkeys(["mtr", "mtrs"], "m"),
    **dict.fromkeys(["kmph", "kph", "kmh"], "km/h"),
    **dict.fromkeys(["rpms", "upm"], "turn/min"),
    **dict.fromkeys(["prozent", "pct", "percentage"], "%"),
    **dict.fromkeys(["newtonmeter", "newtonmetre"], "N m"),
    **dict.fromkeys(["micron", "microns"], "um"),
    "grad": "deg",  # German. To pint it is the gradian, which may be written gon.
    "minuten": "min",
    "zoll": "in",
    "kgs": "kg",
    "cms": "cm",
    "mps": "m/s",
    "hp": "hp",
    "pro": "/",
    "cubed": "^3",
    "square": "^2",
    "rpm": "turn/min",
    "rps": "turn/s",
    "hz": "Hz",
    "percent": "%",
    "per": "/",
    "kn": "kN",
    "kw": "kW",
    "kg": "kg",
    "kj": "kJ",
    "n": "N",
    "w": "W",
    "j": "J",
    "nm": "N m",
    "knm": "kN m",
    "nmm": "N mm",
    "squared": "^2",
    "mm": "mm",
    "cm": "cm",
    "m": "m",
    "mpa": "MPa",
}
# To pint, Nm is a count of yarn.
_RUN_TOGETHER = re.compile(r"([kKmM]?N|kgf|[kK]?g)([cm]?m)(s?)|(lbf?|oz)s?(ft|in)|(ft|in)(lbf?)s?")
_INITIALS = re.compile(r"(?i)\b(?:r\. ?p\. ?[ms]|k\.m\.p\.h|[mk]\.p\.[hs]|h\. ?p)\b\.?")
_PREFIX = "(?:kilo|milli|[cz]enti|mega|mi[ck]ro)?"
_NAMED = re.compile(rf"({_PREFIX}(?:met(?:er|re)|gram|newton|watt|joule|pascal|hertz))(?:me?|n)?s?")
_COMMON = re.compile(
    r"[kMmcdμu]?(?:m|g|N|s|W|J|Pa|Hz|rad)|turn|deg|min|h|hr|hours?|%|in|inch(?:es)?|ft|foot|feet"
    rf"|lbf?s?|pounds?|oz|kgf|hp|horsepower|psi|mph|tonnes?|gon|{_NAMED.pattern}"
)


def spell(text: str) -> str:
    """The unit ``text`` in pint's words, with ``/`` for "per" and ``^`` for "squared"."""
    text = re.sub(r"(?i)\bper cent\b", "%", text)
    text = re.sub(r"⁄ ?\{([^{}]*)\} ?\{([^{}]*)\}", r"(\1)/(\2)", text)
    text = re.sub("的?(平方|二次方)$", "^2", text)
    text = _CHINESE_WORD.sub(lambda m: f" {_CHINESE[m[2]]}{_CHINESE_POWER[m[1]]} ", text)
    text = _INITIALS.sub(lambda initials: re.sub("[. ]", "", initials[0]), normalize(text))
    text = re.sub(r"\^ ?\{ ?([+-]?\d+) ?\}", r"^\1", text)
    text = re.sub(r"(?i)\b(?:sq(?:uare)?\b[. ]*|quadrat)([a-z]+)", r"\1^2", text)
    text = re.sub(r"\b([mck]?m|rad|rev)(s|sec)(?= ?\^? ?\(?-[123])", r"\1 \2", text)  # ms⁻¹
    return re.sub(r"[^\W\d]+|°", _expand, text)


def starts_with_unit(text: str) -> bool:
    """Whether the first word is a unit in common use. To pint, even "pins" is one."""
    word = re.search(r"[^\W\d]+|%", spell(text))
    return bool(word and _COMMON.fullmatch(word[0]))


def is_unit(text: str) -> bool:
    """Whether every word is a unit in common use."""
    found = re.findall(r"[^\W\d]+|%", spell(text))
    return bool(found) and all(map(_COMMON.fullmatch, found))


def _expand(match: re.Match[str]) -> str:
    word = match[0]
    if word == "PS":
        return "metric_horsepower"
    if word != "mPa" and word.lower() in _ALIASES:
        meaning = _ALIASES[word.lower()]
        return f"({meaning})" if "/" in meaning[1:] else meaning
    if named := _NAMED.fullmatch(word.lower()):
        return named[1].replace("zenti", "centi").replace("mikro", "micro")
    if parts := _RUN_TOGETHER.fullmatch(word):
        return " ".join(part.replace("K", "k") for part in parts.groups() if part)
    return word
