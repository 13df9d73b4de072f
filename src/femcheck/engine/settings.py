"""How a run is made: its effort, arithmetic and seed, and the sizes that follow from them."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

from femcheck.arithmetic import ARITHMETICS
from femcheck.arithmetic.context import DEFAULT_DIGITS
from femcheck.engine.variables import Size
from femcheck.errors import InputError

MAX_DIGITS = 10_000


@dataclass(frozen=True)
class Effort:
    """All sizes go to `full` together; each goes on to `far` with the others at most `near`."""

    full: int
    far: int
    near: int
    cases: int
    """The least number of random cases of a check that draws data, shared among its sizes."""

    def grid(self, sizes: Mapping[str, Size]) -> list[dict[str, int]]:
        """The combinations of sizes, the smallest first."""

        def values(size: Size, top: int) -> range:
            top = max(top, size.minimum, size.up_to)
            return range(size.minimum, min(top, top if size.at_most is None else size.at_most) + 1)

        cells = set(product(*(values(size, self.full) for size in sizes.values())))
        for far in sizes:
            axes = [values(s, self.far if name == far else self.near) for name, s in sizes.items()]
            cells.update(product(*axes))
        ordered = sorted(cells, key=lambda cell: (sum(cell), cell))
        return [dict(zip(sizes, cell, strict=True)) for cell in ordered]


EFFORTS = {
    "quick": Effort(full=2, far=3, near=1, cases=16),
    "default": Effort(full=3, far=4, near=2, cases=60),
    "deep": Effort(full=4, far=8, near=2, cases=200),
}


@dataclass(frozen=True)
class Settings:
    effort: str = "default"
    arithmetic: str = "flint"
    digits: int = DEFAULT_DIGITS
    seed: int = 0
    fault: str | None = None

    def __post_init__(self) -> None:
        if self.effort not in EFFORTS:
            raise InputError(f"unknown effort {self.effort!r}: choose {', '.join(EFFORTS)}")
        if self.arithmetic not in ARITHMETICS:
            choices = ", ".join(ARITHMETICS)
            raise InputError(f"unknown arithmetic {self.arithmetic!r}: choose {choices}")
        if not 1 <= self.digits <= MAX_DIGITS:
            raise InputError(f"the digits must be between 1 and {MAX_DIGITS}, not {self.digits}")

    def options(self) -> list[str]:
        """The options of `femcheck run` that give these settings."""
        words = ["--effort", self.effort, "--arithmetic", self.arithmetic]
        words += ["--digits", str(self.digits)] if self.arithmetic == "mpmath" else []
        return [*words, "--seed", str(self.seed), *(["--fault", self.fault] if self.fault else [])]
