"""The option that a student names by its letter, by its words, or by both."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.patterns import ALTERNATIVE, HAN, LETTER, REASON, words
from kinelab_grader.answers._reading.text import quoted, split_outside_brackets, unwrap
from kinelab_grader.answers._reading.wording import denied, meant, terms

_HEADING = re.compile(
    words(
        "the|my|i(?:'d| would)? (?:think|choose|pick|say)|it is|it's|correct|answers?|ans|so|hence"
        r"|right(?= answer| option)|option no"
        "|options?|opt|choices?|letters?|is|are|die|antwort(?:en)?|lösung|richtig|ist|sind|both"
        "|only|just|nur",
        "答案?|只有|仅有?|[故∴]|所以|我?应?选[项择]?|正确|[是为](?=[ :(]*[A-Za-z])",
    )
    + r"[ .:=-]*"
)
_ENDING = re.compile(
    rf"(?: ?{words('(?:is|are) (?:correct|right)|only|ist richtig', '选项|正确')})$"
)
_LABEL = re.compile(rf"[(\[]([A-Za-z])[)\]]|([A-Za-z])(?:[).:]|(?= |,|;|\(|{HAN}|$))(?!{LETTER}\.)")
_LETTER_LAST = re.compile(r"(.+?),? ?(?:\((?i:option )?([A-Z])\)|(?i:option) ([A-Z]))$")
_CLAUSES = rf"[,;:]|\.(?!\d)| - |(?=\()|{REASON}|{words('so|hence|which')}"
_LIST = rf"[,;&+/]|{words('and|und', '[和与及]')}"
_ONWARD = rf"^(?:{words('to|then|through|bis')}|[>→~到至]) ?(?=[A-Z]$)"
_AFTER_A_LETTER = rf"{REASON}|{words('is|it|the|an?|so|and|or|only|which|that|they|there')}"
_NEXT_LABEL = r"[,;]? (?=\([A-Z]\)|[A-Z][).] )"
_LETTERS_THEN_WORDS = re.compile(r"([^(:]+?) ?(?:\(|:| - ) ?(.+)")
_BETWEEN_OPTIONS = (f"{_NEXT_LABEL}|{_LIST}", f"{_NEXT_LABEL}|;")


def without_heading(text: str) -> str:
    """Plain ``text`` without "The answer is" or "is correct"."""
    text = re.sub("^'+(.*?)'+$", r"\1", plain(text)).rstrip("!")
    while (heading := _HEADING.match(text)) and heading.end() < len(text):
        text = text[heading.end() :]
    return _ENDING.sub("", text) or text


def find_option(typed: str, options: Sequence[str]) -> str | None:
    """The one option that ``typed`` names. It is refused if it names two."""
    text = without_heading(typed)
    if len(bare := unwrap(text)) == 1 and (option := _lettered(bare, options)):
        return option
    label = _LABEL.match(text)
    option = _lettered(label[1] or label[2], options) if label else None
    whole = [o for o in options if terms(o) == terms(typed)]
    # The A of "A Scotch yoke" is no letter.
    article = re.match(r"[Aa] \w", text) and (
        re.match(rf". (?!{_AFTER_A_LETTER})[a-z]{{2}}", text) or meant(_clauses(text)[0], options)
    )
    if label and option and not article:
        return _checked(option, text[label.end() :].strip(" .:,;-"), typed, options)
    if len(whole) == 1:
        return whole[0]
    if (last := _LETTER_LAST.fullmatch(text)) and (
        option := _lettered(last[2] or last[3], options)
    ):
        return _checked(option, last[1], typed, options)
    first, *remarks = _clauses(text)
    for words_said, rest in ((first, remarks), (text, [])):
        if len(found := meant(words_said, options)) == 1:
            _refuse_others(found[0], rest, typed, options)
            if not re.search(ALTERNATIVE, words_said) or re.search(ALTERNATIVE, found[0]):
                return found[0]
    return None


def split_options(typed: str, options: Sequence[str]) -> tuple[str, ...] | None:
    """Every option in a list of them, or None if it is not one."""
    text = unwrap(re.split(rf",? {REASON} ", without_heading(typed))[0]).replace("''", "")
    return _list_of(text, options) or _list_given_twice(text, options)


def _list_given_twice(text: str, options: Sequence[str]) -> tuple[str, ...] | None:
    """The options of "A, D (links 3 and 2)", if the letters and the words name the same ones."""
    if not (both := _LETTERS_THEN_WORDS.fullmatch(text)):
        return None
    letters, said = _list_of(both[1], options), both[2].removesuffix(")")
    # One noun may serve every number.
    numbered = re.fullmatch(r"(\D+?)s? ?(\d.*)", said)
    spelled_out = re.sub(r"\d+", lambda n: f"{numbered[1]} {n[0]}", numbered[2]) if numbered else ""
    named = _list_of(said, options) or _list_of(spelled_out, options)
    return letters if letters and named and set(letters) == set(named) else None


def _list_of(text: str, options: Sequence[str]) -> tuple[str, ...] | None:
    brief = re.sub(rf" ?\((?!{ALTERNATIVE}|{_LIST})[^()]{{4,}}\)$", "", text)
    splits = [split_outside_brackets(text, separator) for separator in _BETWEEN_OPTIONS]
    if re.fullmatch("[A-Z]+", brief):
        splits.append(list(brief))
    elif len({bool(_LABEL.fullmatch(word.rstrip("'"))) for word in brief.split()}) == 1:
        splits.append(brief.split())  # but "(A) rod" is one item, not two
    for split in splits:
        pieces = [piece for piece in split if piece]
        if 0 < len(pieces) <= 4 * len(options):
            found = [_listed(piece, options) for piece in pieces]
            if all(found):
                return tuple(option for option in found if option)
    return None


def _listed(piece: str, options: Sequence[str]) -> str | None:
    """The option in one piece of a list, if the piece holds no further item."""
    try:
        option = find_option(piece, options)
    except UnreadableAnswer:
        return None
    rest = split_outside_brackets(piece, _LIST)[1:]
    return option if option and all(_is_part(item, option) for item in rest) else None


def _lettered(letter: str, options: Sequence[str]) -> str | None:
    index = ascii_uppercase.find(letter.upper())
    return options[index] if 0 <= index < len(options) else None


def _clauses(text: str) -> list[str]:
    pieces = re.split(_CLAUSES, unwrap(text))
    return [piece.strip(" ()") for piece in pieces if piece.strip(" ()")] or [text]


def _checked(option: str, text: str, typed: str, options: Sequence[str]) -> str:
    """``option``, unless the ``text`` that came with its letter says otherwise."""
    if not text or terms(text) == terms(option):
        return option
    named = meant(text, options)
    first = _clauses(text)[0]
    if (named and option not in named and terms(named[0]) == terms(text)) or denied(
        first, option, options
    ):
        raise _two_options(typed)
    _refuse_others(option, _clauses(text), typed, options, strict=True)
    return option


def _refuse_others(
    option: str, clauses: list[str], typed: str, options: Sequence[str], strict: bool = False
) -> None:
    """Refuse clauses that offer another option. If ``strict``, the first may not resemble one."""
    for index, clause in enumerate(clauses):
        offers = re.split(rf"{ALTERNATIVE}|{_LIST}|{_ONWARD}", clause)
        for place, offer in enumerate(map(str.strip, offers)):
            letter = re.fullmatch(r"(?i:option )?\(?([A-Za-z])(?:\).*)?", offer)
            lettered = letter and _lettered(letter[1], options)
            named = [lettered] if lettered else meant(offer, options)
            if place and offer in ("not", "nicht") and re.match(ALTERNATIVE, clause):  # Yes, or not
                raise _two_options(typed)
            if not named or option in named or (not lettered and _is_part(offer, option)):
                continue
            length = len(terms(offer))
            plainly = lettered or length == 1 or terms(offer) in map(terms, named)
            instead = strict and index == 0 and length <= len(terms(named[0])) + 2
            if plainly or instead or (place and re.search(ALTERNATIVE, clause)):
                raise _two_options(typed)


def _is_part(text: str, option: str) -> bool:
    return f" {' '.join(terms(text))} " in f" {' '.join(terms(option))} "


def _two_options(typed: str) -> UnreadableAnswer:
    return UnreadableAnswer(f"{quoted(typed)} points to different options. Give the letter alone.")
