"""The mutants of each function and method of the theory."""

import __future__

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from mutmut.mutation.file_mutation import create_mutations, deep_replace

from benchmarks.mutation.functions import theory_functions


@dataclass(frozen=True)
class Mutant:
    """A function's source with one change. Both sources are laid out by `ast.unparse`."""

    name: str
    """Where the function is in the theory: "affine.AffineMap.inverse"."""
    function: FunctionType
    sound: str
    source: str

    @property
    def change(self) -> tuple[str, str]:
        """The line that differs, before and after."""
        pairs = zip(self.sound.splitlines(), self.source.splitlines(), strict=True)
        return next((old.strip(), new.strip()) for old, new in pairs if old != new)

    @property
    def is_cosmetic(self) -> bool:
        """Whether it touches only a `__repr__` or what an error says and cites."""
        return self.name.endswith(".__repr__") or _silenced(self.source) == _silenced(self.sound)

    def install(self) -> None:
        """Swap the function's code for the rest of this process, behind any decorator or import."""
        made: dict[str, FunctionType] = {}
        exec(compile(self.source, self.name, "exec", __future__.annotations.compiler_flag), made)
        mutated = made[self.function.__name__]
        self.function.__code__, self.function.__defaults__ = mutated.__code__, mutated.__defaults__


def mutants() -> Iterator[Mutant]:
    """mutmut skips what is decorated, so it is given each function alone and bare."""
    for name, function, definition in theory_functions():
        definition.decorator_list = []
        sound = ast.unparse(definition)
        sources = [*_by_mutmut(sound), *_without_a_precondition(sound)]
        for source in sources or [_returning_none(sound)]:
            yield Mutant(name, function, sound, source)


def _by_mutmut(sound: str) -> list[str]:
    module, mutations, *_ = create_mutations("theory", sound)
    trees: list[Any] = [deep_replace(module, m.original_node, m.mutated_node) for m in mutations]
    return list(dict.fromkeys(ast.unparse(ast.parse(tree.code)) for tree in trees))


def _without_a_precondition(sound: str) -> Iterator[str]:
    """mutmut deletes no statement, so it would hardly ever loosen a `require`."""
    for call in re.findall(r"^ +(require\(.*)$", sound, re.MULTILINE):
        yield sound.replace(call, "pass")


def _returning_none(sound: str) -> str:
    """The one mutant of a function in which mutmut finds nothing to change, such as a getter."""
    body, _, _ = sound.rpartition("return ")
    return body + "return None"


def _silenced(source: str) -> str:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        match node:
            case ast.Call(func=ast.Name("require")):
                del node.args[1:]
                node.keywords.clear()
            case ast.Assign(targets=[ast.Name("reason")]):
                node.value = ast.Constant(None)
            case ast.Call(func=ast.Name("Undefined")):
                node.args.clear()
                node.keywords.clear()
    return ast.dump(tree)
