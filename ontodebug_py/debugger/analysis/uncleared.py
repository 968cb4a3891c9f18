"""The warning for classes that stay undecided: how many, what costs the time, and what helps."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence

from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import THING, Kind, Term, subterms

# What makes a complete reasoner slow, and about how much each use of it weighs.
_COSTLY = {
    Kind.CHAIN: ("property chains", 10),
    Kind.TRANSITIVE: ("transitive properties", 3),
    Kind.MAX: ("number restrictions", 5),
    Kind.EXACTLY: ("number restrictions", 5),
    Kind.ONE_OF: ("enumerations", 3),
    Kind.RULE: ("rules", 3),
    Kind.OR: ("unions", 2),
    Kind.DISJOINT_UNION: ("unions", 2),
    Kind.NOT: ("complements", 1),
    Kind.ONLY: ("`only` restrictions", 1),
}


def not_cleared(
    workspace: Workspace,
    undecided: Sequence[Term],
    module: Collection[Term],
    name: Callable[[Term], str],
) -> Notice:
    """`module` holds the axioms that bear on the undecided goals."""
    classes = [goal for goal in undecided if goal != THING]
    if not classes:
        message = "No inconsistency was found, but none is ruled out."
    else:
        first = name(classes[0])
        subject = (
            f"{len(classes):,} classes, such as {first}, are" if classes[1:] else f"{first} is"
        )
        message = f"{subject} neither refuted nor cleared."
    if workspace.options.quick:
        return Notice("not-cleared", f"{message} Leave out --quick for a complete verdict.")
    advice = (
        "Give --timeout to wait longer, --class NAME to check one class, "
        "or --quick for the faults that show at once."
    )
    return Notice(
        "not-cleared", " ".join(filter(None, (message, _cause(workspace, module), advice)))
    )


def _cause(workspace: Workspace, module: Collection[Term]) -> str | None:
    uses: dict[str, list[Term]] = {}
    weights: Counter[str] = Counter()
    for axiom in module:
        for construct, weight in {_COSTLY[p.kind] for p in subterms(axiom) if p.kind in _COSTLY}:
            uses.setdefault(construct, []).append(axiom)
            weights[construct] += weight
    if not weights:
        return None
    construct = max(sorted(weights), key=weights.__getitem__)
    axioms = uses[construct]
    holder = max(workspace.documents, key=lambda one: sum(map(one.axioms.__contains__, axioms)))
    held = sum(map(holder.axioms.__contains__, axioms))
    role = "the imported file " if holder in workspace.imported else ""
    return (
        f"The likeliest cost is {construct}: {held:,} of the {len(axioms):,} that bear on it "
        f"{'is' if held == 1 else 'are'} in {role}{holder.source.name}."
    )
