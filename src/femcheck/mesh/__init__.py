"""The simplices of a mesh file, judged against the report. See docs/meshes.md.

`check.py` leads a mesh through the four packages in the order of their names: `input` reads it,
`jacobian` decides the sign of det J on each cell, `judging` finds what is wrong, and `output`
says it.
"""

from femcheck.mesh.check import check_mesh
from femcheck.mesh.output.result import MeshResult, Violation

__all__ = ["MeshResult", "Violation", "check_mesh"]
