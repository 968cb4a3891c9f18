"""What the profile check finds, and how it is put into words."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names

_CAUSES_SHOWN = 5
_AXIOMS_SHOWN = 5
_LONGEST_TERM = 400


@dataclass(frozen=True, slots=True)
class SetAside:
    """One cause for doubt. With no `axioms` it is only a warning about those in `because`."""

    code: str
    axioms: tuple[Term, ...]  # To be kept from the reasoner, and kept in the file.
    reason: str  # Each {} in it stands for one of `subjects`.
    subjects: tuple[Term, ...] = ()
    because: tuple[Term, ...] = ()  # Axioms that stay in, and take part in the cause.


def notices(
    findings: Iterable[SetAside], names: Names, place: Callable[[Term], str | None]
) -> list[Notice]:
    """One warning for each code. `place` says where an axiom stands: "pantry.ofn, line 17"."""
    by_code: dict[str, list[SetAside]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    wording = _Wording(names, place)
    return [Notice(code, wording.message(group)) for code, group in by_code.items()]


@dataclass(frozen=True)
class _Wording:
    names: Names
    place: Callable[[Term], str | None]

    def message(self, group: Sequence[SetAside]) -> str:
        lines = [line for finding in group[:_CAUSES_SHOWN] for line in self.cause(finding)]
        if len(group) > _CAUSES_SHOWN:
            lines.append(f"There are {len(group) - _CAUSES_SHOWN} more of this kind.")
        count = sum(len(finding.axioms) for finding in group)
        if count == 1:
            lines.append("The verdict leaves out 1 axiom. It stays in the file.")
        elif count:
            lines.append(f"The verdict leaves out {count} axioms. They stay in the file.")
        return "\n".join(lines)

    def cause(self, finding: SetAside) -> list[str]:
        reason = finding.reason.format(*map(self.shown, finding.subjects))
        if not finding.axioms:
            return [reason, *self.listed("kept", finding.because, _AXIOMS_SHOWN)]
        return [
            reason,
            *self.listed("set aside", finding.axioms, _AXIOMS_SHOWN),
            *self.listed("because", finding.because, len(finding.because)),
        ]

    def listed(self, label: str, axioms: Sequence[Term], most: int) -> list[str]:
        lines = []
        for axiom in axioms[:most]:
            where = self.place(axiom)
            lines.append(f"  {label}: {self.shown(axiom)}" + (f" ({where})" if where else ""))
        if len(axioms) > most:
            lines.append(f"  {label}: {len(axioms) - most} more")
        return lines

    def shown(self, term: Term) -> str:
        text = manchester(term, self.names.of)
        return text if len(text) <= _LONGEST_TERM else text[:_LONGEST_TERM] + "..."
