"""How wide text is in Times. Whatever font a reader has is fitted to that width."""

import unicodedata

# Characters by their width in hundredths of an em. Any other is about half an em.
_UPRIGHT = {
    20: "'|′",
    25: ",.· \xa0",
    28: "ijltι/:;\\",
    32: "frI!()-[]`‘’²³¹",
    40: 'sJεζτ"°″',
    44: "acezγνξχ?“”",
    53: "αβηκμσ",
    56: "FPSφ+<=>~Γ±×−≈≤≥",
    61: "ELTZΣ‴",
    66: "BCRψωΔ",
    72: "wADGHKNOQUVXYΘΛΠΦΨ∞",
    77: "m&Ω½",
    86: "%M",
    93: "@W",
    100: "—→←↔…",
}
_ITALIC = {
    28: "fijltι",
    34: "Iτ",
    39: "rszγεζ",
    44: "cekvxyJλνξυχ",
    50: "abdghnopquSβδηθκρσαμπ",
    56: "LTYZφ",
    61: "ABEFPRVXψ",
    67: "wCKN",
    72: "mDGHOQUω",
    83: "MW",
}
_EMS = [
    {character: width / 100 for width, characters in table.items() for character in characters}
    for table in (_UPRIGHT, _ITALIC)
]


def times_width(text: str, size: float, *, italic: bool = False) -> float:
    def em(character: str) -> float:
        if unicodedata.category(character) in ("Mn", "Cf"):
            return 0
        if unicodedata.east_asian_width(character) in "WF":
            return 1
        letter = unicodedata.normalize("NFD", character)[0]
        return _EMS[italic].get(letter) or _EMS[False].get(letter, 0.7 if letter.isupper() else 0.5)

    return sum(map(em, text)) * size


def fitted(width: float) -> dict[str, str | float]:
    """The attributes that make a <text> element this wide."""
    return {"textLength": width, "lengthAdjust": "spacingAndGlyphs"} if width > 0 else {}
