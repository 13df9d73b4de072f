"""`femcheck hypotheses` and `femcheck faults`: what the checks do when something is taken away."""

from dataclasses import asdict
from typing import Annotated

import typer

from femcheck.cli.options import (
    DEFAULT_DOCUMENT,
    DocumentOption,
    JsonOption,
    SelectionArgument,
    print_json,
)
from femcheck.errors import InputError

commands = typer.Typer()

Effort = Annotated[str, typer.Option(metavar="quick|default|deep")]
Seed = Annotated[int, typer.Option(metavar="N")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", min=1, help="Processes; at most one a core.")
]
Save = Annotated[bool, typer.Option("--save", help="Store the output with the document's checks.")]


@commands.command()
def hypotheses(
    selection: SelectionArgument = None,
    effort: Effort = "quick",
    seed: Seed = 0,
    jobs: Jobs = None,
    save: Save = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
    as_json: JsonOption = False,
) -> None:
    """Drop one hypothesis at a time; look for a counterexample."""
    from collections import Counter

    from femcheck.campaign.studies import study_hypotheses
    from femcheck.campaign.subjects import subjects
    from femcheck.catalog.text import counted
    from femcheck.cli.summary import progress
    from femcheck.engine.document import load_document
    from femcheck.engine.settings import Settings
    from femcheck.engine.studies import store_weighings

    if save and selection:
        raise InputError("--save stores the study of the whole document: leave out the selection")
    loaded, settings = load_document(document), Settings(effort=effort, seed=seed)
    checks = [s.check for s in subjects(loaded, selection or ()) if s.check and s.item]
    with progress(len(checks)) as advance:
        weighings = study_hypotheses(loaded, checks, settings, jobs, advance)
    if save:
        store_weighings(loaded, weighings)
    if as_json:
        print_json([asdict(weighing) for weighing in weighings])
        return
    for weighing in weighings:
        item = loaded.catalog.by_number[weighing.number]
        reason = weighing.reason or f"violated in {counted(weighing.cases, 'case')}"
        print(f"{item} without “{weighing.hypothesis}”: {weighing.verdict} ({reason})")
        if weighing.verdict == "needed" and weighing.witness:
            for name, value in weighing.witness.values.items():
                print(f"    {name} = {value}")
    counts = Counter(weighing.verdict for weighing in weighings)
    verdicts = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())
    print(f"\n{len(weighings)} dropped: {verdicts}." if weighings else "No hypothesis to drop.")
    if counts["no-counterexample"]:
        print("Finding no counterexample is evidence, not a proof that a hypothesis can go.")


@commands.command()
def faults(
    effort: Effort = "quick",
    seed: Seed = 0,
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

    loaded, settings = load_document(document), Settings(effort=effort, seed=seed)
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
            print(f"{catch.fault}\n  {catch.summary}\n  caught by {catchers}")
        total = len(loaded.catalog.statements)
        print(f"\n{len(catches) - len(uncaught)} of {len(catches)} faults are caught.")
        print(f"{total - len(blind)} of {total} checks catch at least one.")
        if blind:
            print(f"These catch none: {listed(blind)}")
    raise typer.Exit(1 if blind or uncaught else 0)
