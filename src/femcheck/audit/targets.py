"""What a TARGET of the command line names: a library, a Python element or a table."""

import importlib
import inspect
import re
import sys
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import reduce
from pathlib import Path
from typing import Any

from femcheck.audit.auditor import audit, audit_of_flat_cell
from femcheck.audit.inputs.cell import nearest_degree
from femcheck.audit.inputs.element import blaming
from femcheck.audit.inputs.libraries import EQUISPACED, LIBRARIES, library_element
from femcheck.audit.inputs.mesh import Mesh
from femcheck.audit.verdict.result import Audit
from femcheck.errors import InputError

_PYTHON = re.compile(r"(?P<module>[\w.]+|.+\.py):(?P<attribute>[\w.]+)")
_PARAMETERS = {"d": "d", "dim": "d", "dimension": "d", "k": "k", "degree": "k", "order": "k"}


@dataclass(frozen=True)
class Request:
    """The options of the command."""

    d: int | None = None
    k: int | None = None
    vertices: Any = None
    variant: str | None = None
    mesh: Mesh | None = None
    tolerance: float | None = None


def is_library(target: str) -> bool:
    return target.lower() in LIBRARIES


def audit_target(target: str, request: Request) -> Audit:
    options: dict[str, Any] = {"mesh": request.mesh, "tolerance": request.tolerance}
    if is_library(target):
        return audit(_library(target.lower(), request), **options)
    if request.variant:
        raise InputError(f"--variant goes with a library, and {target} is none")
    if (python := _PYTHON.fullmatch(target)) and not Path(target).exists():
        if flat := audit_of_flat_cell(target, request.vertices, request.k, request.mesh):
            return flat  # the user's code would only divide by zero
        element = _build(target, _load(python["module"], python["attribute"]), request)
        result = replace(audit(element, degree=request.k, **options), name=target)
    elif target.endswith(".py"):
        raise InputError(f"name the element in {target}, as in {target}:my_element")
    elif re.fullmatch(r"[\w-]+", target) and not Path(target).exists():
        near = get_close_matches(target.lower(), LIBRARIES, n=1)
        raise InputError(
            f"{target} is no file, no module:callable and none of {', '.join(LIBRARIES)}"
            + (f": did you mean {near[0]}?" if near else "")
        )
    else:
        result = audit(target, degree=request.k, vertices=request.vertices, **options)
    if request.d not in (None, result.dimension):
        raise InputError(f"{target} is in dimension {result.dimension}, not {request.d}")
    return result


def _library(name: str, request: Request) -> Any:
    if request.vertices:
        raise InputError(f"{name} is audited on its own reference cell: leave out --vertices")
    d, k = request.d, request.k
    if request.mesh:
        dimension, count = request.mesh.shape
        d = dimension if d is None else d
        k = nearest_degree(dimension, count) if k is None else k
    if d is None or k is None:
        raise InputError(f"give the dimension and the degree, as in: audit {name} -d 2 -k 3")
    return library_element(name, d, k, request.variant or EQUISPACED)


def _load(module: str, attribute: str) -> Any:
    """Import as `python -m` would from the current folder, or from the folder of a .py file."""
    folder = Path.cwd()
    if module.endswith(".py"):
        if not Path(module).is_file():
            raise InputError(f"cannot read {module}: there is no such file")
        folder, module = Path(module).resolve().parent, Path(module).stem
    sys.path.insert(0, str(folder))
    with blaming(f"importing {module}"):
        loaded = importlib.import_module(module)
        try:
            return reduce(getattr, attribute.split("."), loaded)
        except AttributeError:
            where = getattr(loaded, "__file__", None) or module
            raise InputError(f"{where} defines no {attribute}") from None


def _build(target: str, source: Any, request: Request) -> Any:
    """An element as it is; otherwise the result of a call with the options that it names."""
    is_element = not callable(source) or (hasattr(source, "nodes") and not inspect.isclass(source))
    with blaming(target):
        parameters = {} if is_element else inspect.signature(source).parameters
        if request.vertices and "vertices" not in parameters:
            raise InputError(f"--vertices needs {target} to take a parameter named vertices")
        if is_element:
            return source
        arguments = {}
        for name, parameter in parameters.items():
            option = "vertices" if name == "vertices" else _PARAMETERS.get(name)
            if option and getattr(request, option) is not None:
                arguments[name] = getattr(request, option)
            elif parameter.default is parameter.empty and not str(parameter).startswith("*"):
                flag = "--vertices" if option == "vertices" else f"-{option}"
                remedy = f"give {flag}" if option else "femcheck passes only d, k and vertices"
                raise InputError(f"{target} needs its parameter {name}: {remedy}")
        return source(**arguments)
