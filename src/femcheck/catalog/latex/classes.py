"""What the common document classes declare, so that a paper is read rightly without its class."""

import re
from collections.abc import Callable
from dataclasses import replace

from femcheck.catalog.latex.theorems import Theorems

Options = frozenset[str]

_WITH_CHAPTERS = re.compile("report|book|memoir|scrreprt|thesis|svmono")
_RESULTS = ("lemma", "corollary", "proposition", "definition")
_SPRINGER: tuple[str, ...] = (
    *_RESULTS,
    "conjecture",
    "example",
    "exercise",
    "note",
    "problem",
    "property",
)
_SPRINGER += ("question", "remark", "case", "solution")
_LIPICS = (*_RESULTS, "exercise", "conjecture", "observation", "example", "note", "remark", "claim")


def has_chapters(name: str) -> bool:
    return bool(_WITH_CHAPTERS.search(name))


def is_known(name: str) -> bool:
    return any(re.fullmatch(pattern, name) for pattern in _CLASSES)


def load(name: str, options: Options, theorems: Theorems) -> None:
    """Declare what the class `name` does."""
    if has_chapters(name):
        theorems.counters.use_chapters()
    for pattern, declare in _CLASSES.items():
        if re.fullmatch(pattern, name):
            declare(theorems, options | {name})


def start_appendix(name: str, theorems: Theorems) -> None:
    r"""Do what `\appendix` does in the class `name`."""
    counters = theorems.counters
    counters.start_appendix()
    if name == "elsarticle" or name.startswith("revtex"):
        counters.number_within("equation", "section")
        counters.values["equation"] = 0
    if name == "sn-jnl":
        counters.values["equation"] = 0
        counters.formats["equation"] = r"\Alph{section}\arabic{equation}"
    if name.startswith("revtex"):
        counters.formats["equation"] = r"\thesection\arabic{equation}"
        counters.formats["subsection"] = r"\arabic{subsection}"


def _on_one_counter(theorems: Theorems, names: tuple[str, ...], within: str | None) -> None:
    theorems.declare("theorem", within=within)
    for name in names:
        theorems.declare(name, shared="theorem")


def _siam(theorems: Theorems, options: Options) -> None:
    _on_one_counter(theorems, _RESULTS, None if "onethmnum" in options else "section")
    for counter, option in (("equation", "eq"), ("figure", "fig"), ("table", "tab")):
        if f"one{option}num" not in options:
            theorems.counters.number_within(counter, "section")


def _springer(theorems: Theorems, options: Options) -> None:
    """Each environment has its own counter, unless `envcountsame` is given."""
    within = "chapter" if "envcountchap" in options else None
    within = "section" if "envcountsect" in options else within
    by_section = options & {"envcountreset", "envcountresetsect"}
    for name in ("theorem", *_SPRINGER):
        if name != "theorem" and "envcountsame" in options:
            theorems.declare(name, shared="theorem")
        else:
            theorems.declare(name, within=within)
            theorems.counters.reset_by(name, "section" if by_section else "chapter")
    for name in ("case", "solution"):
        theorems.styles[name] = replace(theorems.styles[name], aside=True)
    theorems.declare("claim", numbered=False)
    if not within and not options & {"svmono", "svmult"}:
        theorems.separator = ""  # an author's own theorem prints as 21, not as 2.1


def _springer_unless_told(theorems: Theorems, options: Options) -> None:
    if not options & {"nospthms"}:
        _springer(theorems, options)


def _acm(theorems: Theorems, options: Options) -> None:
    if "acmthm=false" not in options:
        _on_one_counter(theorems, (*_RESULTS, "conjecture", "example"), "section")


def _lipics(theorems: Theorems, options: Options) -> None:
    _on_one_counter(theorems, _LIPICS, "section" if "numberwithinsect" in options else None)
    for name in ("note", "remark", "claim"):
        theorems.declare(f"{name}*", name.capitalize(), numbered=False)


def _ieee(theorems: Theorems, options: Options) -> None:
    theorems.sections_in_arabic = True
    if "compsoc" not in options:
        theorems.counters.formats["section"] = r"\Roman{section}"
        theorems.counters.formats["subsection"] = r"\thesection-\Alph{subsection}"


def _revtex(theorems: Theorems, options: Options) -> None:
    theorems.counters.formats |= {"section": r"\Roman{section}", "subsection": r"\Alph{subsection}"}


def _amsbook(theorems: Theorems, options: Options) -> None:
    theorems.counters.formats["section"] = r"\arabic{section}"
    theorems.counters.set_free("equation")


def _smfbook(theorems: Theorems, options: Options) -> None:
    theorems.counters.set_free("equation")


def _memoir(theorems: Theorems, options: Options) -> None:
    theorems.counters.values["secnumdepth"] = 1


def _nothing(theorems: Theorems, options: Options) -> None:
    """The class leaves it to the author to declare theorems."""


_CLASSES: dict[str, Callable[[Theorems, Options], None]] = {
    r"siam(art|online|ltex)\w*": _siam,
    r"llncs|svjour[23]?|svproc|svmono|svmult": _springer_unless_told,
    r"acmart": _acm,
    r"(lipics|oasics)(-v\d+)?": _lipics,
    r"IEEEtran": _ieee,
    r"revtex4(-[12])?": _revtex,
    r"amsbook": _amsbook,
    r"smfbook": _smfbook,
    r"memoir": _memoir,
    r"article|report|book|scr(artcl|reprt|book)|ams(art|proc)|(mcom|proc|tran)-l"
    r"|elsarticle|cas-[sd]c|sn-jnl|smfart|subfiles|standalone": _nothing,
}
