"""Mistakes in the face hyperplanes, the l-faces and the mappings onto them."""

from femcheck.engine import Fault
from femcheck.theory import faces

FAULTS = [
    Fault(
        "face-opposite-the-next-vertex",
        "The face of index i is the one that starts at vertex i, not the one opposite it.",
        faces.opposite_vertices,
        "v[:i] + v[i + 1 :]",
        "(v[i:] + v[:i])[:-1]",
    ),
    Fault(
        "every-hyperplane-through-first-vertex",
        "Face hyperplane 0 keeps the origin v_0 of the others, although it is opposite v_0.",
        faces.face_hyperplane,
        "flat_through(opposite_vertices(v, i), 0)",
        "AffineSubspace(v[0], flat_through(opposite_vertices(v, i), 0).direction)",
    ),
    Fault(
        "face-vertices-sorted",
        "The vertices of a face are taken in increasing order, not in the order of π.",
        faces.subfamily,
        "for j in pi",
        "for j in sorted(pi)",
    ),
    Fault(
        "face-vertices-count-from-one",
        "The indices that pick a face are read as counting the vertices from 1.",
        faces.subfamily,
        "v[j] for",
        "v[j - 1] for",
    ),
    Fault(
        "face-space-is-the-face",
        "The affine space of a face asks for weights ≥ 0, as the face itself does.",
        faces.face_space,
        "Barycenters(subfamily",
        "Hull(subfamily",
    ),
    Fault(
        "face-is-its-affine-space",
        "A face allows weights of any sign, as its affine space does.",
        faces.face,
        "Hull(subfamily",
        "Barycenters(subfamily",
    ),
    Fault(
        "face-space-through-the-origin",
        "The weights in the affine space of a face need not have sum 1.",
        faces.Barycenters.__contains__,
        "barycentric_weights(self.vertices, x)",
        "Matrix.from_columns(self.vertices, len(x)).solve(x)",
    ),
    Fault(
        "face-space-of-the-first-vertices",
        "The affine space of an l-face is that of the first l + 1 vertices, whatever π.",
        faces.face_space,
        "subfamily(v, pi)",
        "v[: len(pi)]",
    ),
]
