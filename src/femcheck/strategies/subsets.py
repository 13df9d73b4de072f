"""Subsets of K^n that may or may not be affine subspaces."""

from __future__ import annotations

from dataclasses import dataclass

from femcheck.arithmetic import Vector
from femcheck.strategies.deferred import Arbitrary, Draw, composite, covers, st
from femcheck.strategies.linear import affine_subspaces_near, points_near
from femcheck.theory.affine import AffineSubspace, Points, flat_through


@dataclass(frozen=True)
class FiniteUnion:
    """A union of affine subspaces. Over a finite field, every subset is one: that of its points."""

    pieces: tuple[AffineSubspace, ...]

    @property
    def corners(self) -> Points:
        """The frames of all its pieces."""
        return tuple(x for piece in self.pieces for x in piece.frame)

    def __contains__(self, x: Vector) -> bool:
        return any(x in piece for piece in self.pieces)

    def __sub__(self, u: Vector) -> FiniteUnion:
        return FiniteUnion(tuple(AffineSubspace(A.origin - u, A.direction) for A in self.pieces))


def no_arbitrary_subset(draw: Arbitrary, *_: object, **__: object) -> None:
    raise draw.give_up(
        "no finite list of symbols describes every subset of a space, "
        "and only finite unions of affine subspaces are tried"
    )


@covers(no_arbitrary_subset)
@composite
def subsets_near(draw: Draw, subspace: AffineSubspace) -> FiniteUnion:
    """Nonempty subsets: up to three affine subspaces near one, or up to eight points."""
    if draw(st.integers(0, 3)) == 3:
        points = [draw(points_near(subspace)) for _ in range(draw(st.integers(1, 8)))]
        return FiniteUnion(tuple(flat_through([x], 0) for x in points))
    count = draw(st.integers(1, 3))
    return FiniteUnion(tuple(draw(affine_subspaces_near(subspace)) for _ in range(count)))
