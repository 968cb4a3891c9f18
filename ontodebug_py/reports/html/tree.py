"""A proof as a tree that folds: each conclusion, with its premises inside it."""

from collections.abc import Collection, Sequence

from ontodebug_py.debugger.proofs import Numbered
from ontodebug_py.debugger.results import Axiom
from ontodebug_py.reports.html import markup

_DEEPEST = 7  # A deeper step starts a tree of its own.
_UNFOLDED = 3


def tree(steps: Sequence[Numbered], trusted: Collection[Axiom], sole_source: str | None) -> str:
    """A step is drawn once. Other uses of it, also in later proofs, link to that place."""
    left = {one.number: one for one in steps}

    def branch(numbered: Numbered, depth: int) -> str:
        number, step, origins = numbered
        pairs = zip(step.premises, origins, strict=True)
        premises = "".join(f"<li>{premise(*pair, depth + 1)}</li>" for pair in pairs)
        return (
            f'<details id="step-{number}"{" open" * (depth < _UNFOLDED)}><summary>'
            f'<span class="id">Step {number}</span> <b>{markup.text(step.sentence)}</b>'
            f' <span class="note">{markup.span(step.conclusion)}</span></summary>'
            f"<ul>{premises}</ul></details>"
        )

    def premise(axiom: Axiom, origin: int, depth: int) -> str:
        if origin in left and depth < _DEEPEST:
            return branch(left.pop(origin), depth)
        mark = ' <span class="mark yes">trusted</span>' * (axiom in trusted)
        link = f'<a class="place" href="#step-{origin}">step {origin}</a>'
        where = link if origin else markup.place(axiom, sole_source)
        return f'<div class="grow">{markup.span(axiom)}{mark}</div>{where}'

    roots = []
    while left:
        roots.append(branch(left.popitem()[1], 0))
    return f'<div class="proof">{"".join(roots)}</div>' if roots else ""
