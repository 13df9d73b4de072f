"""Text with `$…$` formulas, as readable Unicode for terminals, tables and search."""

import re
from functools import lru_cache
from unicodedata import normalize
from xml.etree.ElementTree import Element, ParseError, fromstring

from math_core import LatexError, LatexToMathML

from femcheck.catalog.model import Statement

_WORDS_IN_FORMULA = r"\\(?:text[a-z]*|mbox)\{(?:[^{}]|\{[^{}]*\})*+\}"
FORMULA = re.compile(rf"(?<!\\)(\$\$?)((?:{_WORDS_IN_FORMULA}|[^$\\]|\\.)++)\1", re.DOTALL)

_CONVERTER = LatexToMathML(allow_unreliable_rendering=True, fancy_error=False)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_INVISIBLE = re.compile("[\u2061-\u2064\ufe00-\ufe0f]")
_KEPT_LETTERS = "ℕℤℚℝℂℓ"
_SPACED = set("=≠<>≤≥⩽⩾∈∉⊂⊆⊃→↦⟼⇒⇔⟹⟺×∘∧∨∪∩∖")
_ACCENTS = {"^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "ˇ": "\u030c"}
_ACCENTS |= {"¯": "\u0304", "‾": "\u0304", "_": "\u0332"}


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    r"""Write the formulas of `name` without LaTeX.

    >>> plain(r"dimension of $\mathbb{P}^{d-1}_k$ for $\alpha \in \mathbb{N}^d$")
    'dimension of P^(d-1)_k for α ∈ ℕ^d'
    >>> plain(r"$\dim P = \deg(p)$")
    'dim P = deg(p)'
    """
    text = FORMULA.sub(lambda formula: _formula(formula[2]), name)
    return _CONTROL.sub("", text.replace(r"\$", "$"))


def titled(item: Statement) -> str:
    """An item's heading and name on one line."""
    return plain(f"{item}  {item.name or item.label or ''}").rstrip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def mathml_tree(latex: str, display: bool = False) -> Element:
    """Raises `LatexError`, or `ParseError` on a character that XML cannot hold."""
    mathml = _CONVERTER.convert_with_local_state(latex, displaystyle=display)
    return fromstring(mathml.replace("&ApplyFunction;", "\u2061"))


def _formula(latex: str) -> str:
    try:
        text = _linear(mathml_tree(latex))
    except (LatexError, ParseError, RecursionError):
        return latex
    return " ".join(_INVISIBLE.sub("", text).split())


def _linear(node: Element) -> str:
    parts = [_linear(child) for child in node]
    match node.tag, parts:
        case "mo", _:
            sign = (node.text or "").replace("−", "-")
            if sign == "\u2061":  # function application: "dim P", but "deg(p)"
                return " " if node.get("lspace") else ""
            return f" {sign} " if sign in _SPACED else ", " if sign == "," else sign
        case "mspace", _:
            return " " if re.match(r"[1-9]|0\.[2-9]", node.get("width", "")) else ""
        case "mphantom", _:
            return ""
        case "mover" | "munder", [base, mark] if node.get("accent") or node.get("accentunder"):
            return normalize("NFC", base + _ACCENTS.get(mark, mark))
        case "msup" | "mover", [base, upper]:
            if not base:
                return f"{upper} "
            return base + upper if not upper.strip("′″‴") else f"{base}^{_operand(upper)}"
        case "msub" | "munder", [base, lower]:
            return f"{base}_{_operand(lower)}"
        case "msubsup" | "munderover", [base, lower, upper]:
            return f"{base}^{_operand(upper)}_{_operand(lower)}"
        case "mfrac", [top, bottom]:
            if node.get("linethickness", "").startswith("0"):
                return f"{top} choose {bottom}"
            return f"{_operand(top)}/{_operand(bottom)}"
        case "msqrt", _:
            return f"√{_operand(''.join(parts))}"
        case "mtable", _:
            return "; ".join(parts)
        case "mtr", _:
            return " ".join(parts)
    letters = (c if c in _KEPT_LETTERS else normalize("NFKC", c) for c in node.text or "")
    return "".join((*letters, *parts))


def _operand(text: str) -> str:
    text = "".join(text.split())
    return text if len(text) == 1 or text.isalpha() or text.isdecimal() else f"({text})"
