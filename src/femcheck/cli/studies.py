"""`femcheck hypotheses` and `femcheck faults`: what the checks do when something is taken away."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from femcheck.cli.options import (
    DEFAULT_DOCUMENT,
    DocumentOption,
    JsonOption,
    SelectionArgument,
    page_width,
    print_json,
)
from femcheck.errors import InputError

if TYPE_CHECKING:
    from femcheck.engine.document import Document
    from femcheck.engine.studies import Weighing

commands = typer.Typer()

Effort = Annotated[
    str, typer.Option(metavar="quick|default|deep", help="How many sizes and cases to sample.")
]
Seed = Annotated[int, typer.Option(metavar="N", help="The seed of the random cases.")]
Jobs = Annotated[
    int | None,
    typer.Option(metavar="N", min=1, help="How many processes; by default at most one a core."),
]
ProveUpTo = Annotated[
    int, typer.Option(metavar="N", help="Use the prover at all sizes up to N; 0 turns it off.")
]
Save = Annotated[bool, typer.Option("--save", help="Store the output with the document's checks.")]


@commands.command()
def hypotheses(
    selection: SelectionArgument = None,
    effort: Effort = "quick",
    seed: Seed = 0,
    prove_up_to: ProveUpTo = 2,
    jobs: Jobs = None,
    save: Save = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
    as_json: JsonOption = False,
) -> None:
    """Drop one hypothesis at a time; look for a counterexample."""
    from femcheck.campaign.studies import study_hypotheses
    from femcheck.campaign.subjects import subjects
    from femcheck.cli.summary import progress
    from femcheck.engine.document import load_document
    from femcheck.engine.settings import Settings
    from femcheck.engine.studies import store_weighings
    from femcheck.engine.verdicts import summary

    if save and selection:
        raise InputError("--save stores the study of the whole document: leave out the selection")
    loaded = load_document(document)
    settings = Settings(effort=effort, seed=seed, prove_up_to=prove_up_to)
    checks = [s.check for s in subjects(loaded, selection or ()) if s.check and s.item]
    with progress(len(checks)) as advance:
        weighings = study_hypotheses(loaded, checks, settings, jobs, advance)
    if save:
        store_weighings(loaded, weighings)
    if as_json:
        print_json([asdict(weighing) for weighing in weighings])
        return
    for weighing in weighings:
        print(*_lines(weighing, loaded), sep="\n", end="\n\n")
    print(*summary(weighings), sep="\n")


def _lines(weighing: "Weighing", document: "Document") -> list[str]:
    from textwrap import wrap

    from femcheck.engine.results import Run
    from femcheck.engine.verdicts import explanation
    from femcheck.trace.display.try_line import sample_lines, try_line

    item, name = document.catalog.by_number[weighing.number], weighing.hypothesis
    lines = [f"{item} without “{name}”: {weighing.verdict}"]
    sentences = explanation(weighing, document.catalog)
    lines += wrap(sentences, page_width(), initial_indent="  ", subsequent_indent="  ")
    if weighing.verdict == "needed" and weighing.witness:
        lines += [f"    {line}" for line in sample_lines(weighing.witness)]
        run = Run(document=document.name)
        if command := try_line(item.short, weighing.witness, run, without=[name]):
            lines.append(f"  To follow it: {command}")
    return lines


@commands.command()
def faults(
    effort: Effort = "quick",
    seed: Seed = 0,
    prove_up_to: ProveUpTo = 2,
    jobs: Jobs = None,
    save: Save = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
    as_json: JsonOption = False,
) -> None:
    """See which checks catch which mistake in the theory."""
    from femcheck.campaign.studies import study_faults
    from femcheck.cli.summary import progress
    from femcheck.engine.document import load_document
    from femcheck.engine.explain import listed
    from femcheck.engine.settings import Settings
    from femcheck.engine.studies import store_catches

    loaded = load_document(document)
    settings = Settings(effort=effort, seed=seed, prove_up_to=prove_up_to)
    if not loaded.faults:
        raise InputError(f"{document} defines no fault")
    with progress(len(loaded.checks)) as advance:
        catches = study_faults(loaded, settings, jobs, advance)
    if save:
        store_catches(loaded, catches)
    catching = {number for catch in catches for number in catch.caught_by}
    blind = [item.number for item in loaded.catalog.statements if item.number not in catching]
    uncaught = [catch.fault for catch in catches if not catch.caught_by + catch.passages]
    if as_json:
        print_json([asdict(catch) for catch in catches])
    else:
        for catch in catches:
            catchers = ", ".join(map(str, catch.caught_by + catch.passages)) or "nothing"
            catchers += ", with the prover only: sampling misses it" * catch.by_proof
            print(f"{catch.fault}\n  {catch.summary}\n  caught by {catchers}")
        total = len(loaded.catalog.statements)
        print(f"\n{len(catches) - len(uncaught)} of {len(catches)} faults are caught.")
        if by_proof := sum(catch.by_proof for catch in catches):
            print(f"The prover alone catches {by_proof} of them.")
        print(f"{total - len(blind)} of {total} checks catch at least one.")
        if blind:
            print(f"These catch none: {listed(blind)}")
    raise typer.Exit(1 if blind or uncaught else 0)
