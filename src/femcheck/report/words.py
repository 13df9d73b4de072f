"""Small matters of text: names without MathML, and mentions of statements."""

import re
from collections.abc import Mapping

from markupsafe import Markup

from femcheck.catalog.text import FORMULA, plain

_SCRIPTS = {
    "^": dict(zip("0123456789+-dijklmnLag", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵈⁱʲᵏˡᵐⁿᴸᵃᵍ", strict=True)),
    "_": dict(zip("0123456789+-,ijklmn", "₀₁₂₃₄₅₆₇₈₉₊₋,ᵢⱼₖₗₘₙ", strict=True)),
}
_SCRIPT = re.compile(r"([_^])(?:\(([^()]*)\)|([^\W_]+))")
_NUMBER = r"\d+(?:\.\d+)*"
_MENTION = re.compile(rf"\b([A-Z][a-z]+?)s?\s({_NUMBER}(?:(?:,|\sand)\s{_NUMBER})*)")
_MATH = re.compile(r"(<math.*?</math>|<code.*?</code>)", re.DOTALL)
_TRAILED = re.compile(r"<math>(?:(?!</math>).)*+</math>[-,.;:)]+")


def readable(text: str) -> str:
    r"""Plain text, with its indices raised or lowered where Unicode has the letters.

    >>> readable(r"a_1 in $\mathbb P^{d-1}_k$ or $x_b$")
    'a_1 in Pᵈ⁻¹ₖ or x_b'
    """
    return plain(FORMULA.sub(lambda formula: _SCRIPT.sub(_shifted, plain(formula[0])), text))


def _shifted(script: re.Match[str]) -> str:
    letters, index = _SCRIPTS[script[1]], script[2] or script[3] or ""
    return "".join(map(letters.__getitem__, index)) if letters.keys() >= set(index) else script[0]


def mentions(text: str) -> list[str]:
    """
    >>> mentions("A map (Lemmas 3 and 4, Definition 1.2).")
    ['Lemma 3', 'Lemma 4', 'Definition 1.2']
    """
    found = _MENTION.findall(text)
    headings = (f"{kind} {n}" for kind, numbers in found for n in re.findall(_NUMBER, numbers))
    return list(dict.fromkeys(headings))


def linked(html: Markup, pages: Mapping[str, str]) -> Markup:
    """Typeset text, in which the headings that `pages` knows lead there.

    >>> print(linked(Markup("by Lemmas 3 and 4"), {"Lemma 4": "4.html"}))
    by Lemmas 3 and <a href="4.html">4</a>
    """

    def links(mention: re.Match[str]) -> str:
        def link(number: re.Match[str]) -> str:
            page = pages.get(f"{mention[1]} {number[0]}")
            return Markup('<a href="{}">{}</a>').format(page, number[0]) if page else number[0]

        return re.sub(_NUMBER, link, mention[0])

    pieces = _MATH.split(str(html))
    pieces[::2] = (_MENTION.sub(links, words) for words in pieces[::2])
    return Markup("".join(pieces))


def tied(html: Markup) -> Markup:
    """Typeset text in which no line starts with the punctuation that follows a formula.

    >>> print(tied(Markup("an <math>l</math>-face")))
    an <span class="tied"><math>l</math>-</span>face
    """
    return Markup(_TRAILED.sub(r'<span class="tied">\g<0></span>', str(html)))
