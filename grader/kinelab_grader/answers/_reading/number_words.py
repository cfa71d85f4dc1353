"""Numbers that are spelled out, in English, German and Chinese."""

import re

from kinelab_grader.answers._reading.patterns import NO_IDEA, words

_ENGLISH = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen",
    "twenty thirty forty fifty sixty seventy eighty ninety",
)
_GERMAN = (
    "null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn "
    "fünfzehn sechzehn siebzehn achtzehn neunzehn",
    "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig",
)


def _values() -> dict[str, int]:
    values = {"nil": 0, "nought": 0, "zwo": 2, "fuenf": 5, "zwoelf": 12, "sixth": 6, "sextic": 6}
    for language in (_ENGLISH, _GERMAN):
        small, tens = (names.split() for names in language)
        values |= {name: value for value, name in enumerate(small)}
        for value, ten in zip(range(20, 100, 10), tens, strict=True):
            values[ten] = value
            for extra, one in enumerate(small[1:10], 1):
                german = f"{one.replace('eins', 'ein')}und{ten}"
                spellings = [german] if language is _GERMAN else [f"{ten}-{one}", f"{ten} {one}"]
                values |= dict.fromkeys(spellings, value + extra)
    return values


_VALUES = _values()
_SPELLED = re.compile(words("|".join(sorted(_VALUES, key=len, reverse=True))))
_DIGITS = {digit: value for value, digit in enumerate("零一二三四五六七八九")} | {"两": 2, "〇": 0}
_PLACES = {"十": 10, "百": 100, "千": 1000}
_DIGIT = f"[{''.join(_DIGITS)}]"
# A measure word or the end must follow, since 一 also starts words such as 一共 and 一定.
_CHINESE = re.compile(
    rf"(?<![第之分])((?:{_DIGIT}|十)(?:{_DIGIT}|[十百千](?![克米瓦牛焦])){{0,7}})(?:点({_DIGIT}+))?"
    r"(?=$|[ ,(A-Za-z°]|[个根条处对次齿组种圈转倍度级阶毫厘米秒牛千瓦])"
)
COUNTED = words(
    r"(?:teeth|tooth|dofs?|(?:degree|freedom|link|pair|joint|hinge|planet|gear|cent(?:er|re)|slot"
    r"|driver|constraint|impact|group|loop|force|couple|point)s?)"
    r"|[a-zäöü]{0,16}(?:gelenke?|paare?|glied(?:er)?|grade?|zahn|zähne|antriebe?|gruppen?|st(?:o|ö)ße?)",
    "副|铰链|自由度|约束|冲击|齿|力",
)
"""Things that a course in machines counts."""

_NONE = re.compile(
    words(r"none(?= at all|$)|^no$|keine?[rs]?$", "(?:无|没有|不存在)$")
    + rf"|{words('no|kein(?:e[nrs]?)?', '无|没有|不存在')}(?=.{{0,24}}{COUNTED})"
)
_ONE = re.compile(
    words(r"eine?[rs]?$") + rf"|{words('^(?:eine?n?|(?:a )?single)')}(?=.{{0,24}}{COUNTED})"
)


def in_digits(text: str) -> str:
    """``text`` with its spelled numbers as digits."""
    text = _SPELLED.sub(lambda name: str(_VALUES.get(name[0].lower(), name[0])), text)
    text = re.sub(
        r"(?<=\d) (?i:point|komma)((?: \d\b)+)", lambda m: "." + m[1].replace(" ", ""), text
    )
    text = _CHINESE.sub(_chinese, text)
    if re.search(r"\d", text) or NO_IDEA.search(text):
        return text
    return _ONE.sub("1 ", _NONE.sub("0 ", text, 1), 1).strip()


def _chinese(match: re.Match[str]) -> str:
    # 两三 is "two or three", and 一百五 is 150 or 105.
    if re.search(rf"[^零十百千]{{2}}|[百千]{_DIGIT}$", match[1]):
        return match[0]
    total = digit = 0
    for character in match[1]:
        if character in _PLACES:
            total, digit = total + (digit or 1) * _PLACES[character], 0
        else:
            digit = _DIGITS[character]
    decimals = "".join(str(_DIGITS[character]) for character in match[2] or "")
    return f"{total + digit}.{decimals}".rstrip(".")
