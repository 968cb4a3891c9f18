"""Where `run` writes. Nobody should answer questions only to learn that nothing can be written."""

import os
from contextlib import suppress
from pathlib import Path

from ontodebug_py.cli.run.plan import Plan
from ontodebug_py.errors import InputError
from ontodebug_py.files.saving import repaired_name


def repair_place(plan: Plan) -> Path:
    main = plan.read[0]
    if plan.output:
        return plan.output
    if not main.is_file() or main.parts[:2] in (("/", "dev"), ("/", "proc")):
        raise InputError(f"{main} is a pipe, so the repair has no place beside it. Give --output.")
    return main if plan.in_place else repaired_name(main)


def refuse_overwriting(plan: Plan, repair: Path) -> None:
    """Raise if a file that is to be written is also read, or is written twice."""
    written = {"--output": repair, "--report": plan.report, "--save": plan.save}
    taken = dict.fromkeys(plan.read, "one of the inputs")
    for option, path in written.items():
        if path is None or (path.exists() and not path.is_file()):
            continue
        roles = [role for other, role in taken.items() if is_same_file(path, other)]
        if plan.resume and option != "--save" and is_same_file(path, plan.resume):
            roles.append("the file of --resume")
        if roles and not (option == "--output" and plan.in_place):
            other_way = (
                ", or pass --in-place" if option == "--output" and path in plan.read[:1] else ""
            )
            raise InputError(f"{path} is {roles[0]}. Give another file to {option}{other_way}.")
        taken[path] = f"the file of {option}"


def is_same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return os.path.realpath(one) == os.path.realpath(other)
