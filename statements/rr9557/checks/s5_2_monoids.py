"""Section 5.2: the kernel of a function with values in a monoid, under composition.

The functions are tables: the keys of `f` are the set E, and those of `g` are F. The monoid is Z/3Z,
under addition or under multiplication, and only its neutral element plays a part.
"""

from collections.abc import Mapping
from typing import Any

from femcheck.engine import Case, assuming, hypothesis, lemma, let, probe
from femcheck.strategies import st
from femcheck.strategies.discrete import tables_into, tables_onto
from femcheck.theory.tables import composed, image_of, kernel_of

Table = Mapping[Any, object]

neutral_element = probe(lambda: st.integers(0, 1), lambda: [0])

into_F = hypothesis(
    "f takes its values in F",
    lambda f, g: all(y in g for y in f.values()),
    f=lambda g: tables_onto([*g, len(g)]),
)
surjective = hypothesis(
    "f surjective", lambda f, g: set(g) <= set(f.values()), f=lambda g: tables_into(g)
)


@lemma(1369, "l:im-ker-incl-ker")
@let(neutral=neutral_element, g=lambda: tables_into(range(3)), f=lambda g: tables_into(g))
@assuming(into_F)
def image_of_kernel_is_in_kernel(case: Case, neutral: int, g: Table, f: Table) -> None:
    r"""For sets $E$ and $F$, a monoid $G$, and functions $f : E \to F$ and $g : F \to G$,
    $f(\ker(g \circ f)) \subset \ker g$.
    """
    case.claim("5.13", image_of(f, kernel_of(composed(g, f), neutral)) <= kernel_of(g, neutral))


@image_of_kernel_is_in_kernel.proof
def element_by_element(case: Case, neutral: int, g: Table, f: Table) -> None:
    kernel = kernel_of(composed(g, f), neutral)
    for x in f:
        case.iff("g(f(x)) is neutral on the kernel", x in kernel, g[f[x]] == neutral)


@lemma(1370, "l:im-ker-eq-ker")
@let(neutral=neutral_element, g=lambda: tables_into(range(3)), f=lambda g: tables_onto(g))
@assuming(into_F, surjective)
def image_of_kernel_is_kernel(case: Case, neutral: int, g: Table, f: Table) -> None:
    r"""For sets $E$ and $F$, a monoid $G$, a surjection $f : E \to F$ and a function
    $g : F \to G$, $f(\ker(g \circ f)) = \ker g$.
    """
    case.equal("5.14", image_of(f, kernel_of(composed(g, f), neutral)), kernel_of(g, neutral))


@image_of_kernel_is_kernel.proof
def by_double_inclusion(case: Case, neutral: int, g: Table, f: Table) -> None:
    case.cite(image_of_kernel_is_in_kernel, neutral=neutral, g=g, f=f)
    antecedent = {y: x for x, y in f.items()}
    antecedents = image_of(antecedent, kernel_of(g, neutral))
    case.claim("antecedents lie in the kernel", antecedents <= kernel_of(composed(g, f), neutral))
