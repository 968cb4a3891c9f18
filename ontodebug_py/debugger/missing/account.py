"""How far the reasoning gets, as an outline. Each line has been checked."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from ontodebug_py.debugger.missing.abducer import Abducer
from ontodebug_py.debugger.missing.results import Remark
from ontodebug_py.owl.abduction.expressions import conditions, inclusion, sole
from ontodebug_py.owl.abduction.statements import wanted_by
from ontodebug_py.owl.abduction.ways import Note, Standing, Way
from ontodebug_py.owl.terms import THING, Kind
from ontodebug_py.owl.wording.manchester import manchester

_MOST_KNOWN = 6


def account(abducer: Abducer, way: Way | None) -> tuple[Remark, ...]:
    """What is known of the subject, and the conditions on the way to the first offer."""
    notes = list(way.notes if way else ())
    if all(note.standing in (Standing.KNOWN, Standing.GAP) for note in notes):
        notes += _definition(abducer)
    if not notes or notes[0].standing is not Standing.KNOWN:
        shown = {note.statement for note in notes}
        notes[:0] = (note for note in _nearest(abducer) if note.statement not in shown)
    remarks: list[Remark] = []
    runs = groupby(dict.fromkeys(notes), lambda note: (note.standing, note.depth))
    for (standing, depth), run in runs:
        same = list(run)
        most = _MOST_KNOWN if standing in (Standing.KNOWN, Standing.MET) else len(same)
        remarks += filter(None, (_remark(abducer, note) for note in same[:most]))
        if same[most:]:
            remarks.append(Remark(depth, "note", f"And {len(same) - most:,} more."))
    return tuple(remarks) or (Remark(0, "note", "Nothing that is known leads towards it."),)


def _nearest(abducer: Abducer) -> Iterator[Note]:
    """What is said of the subject itself."""
    for lower, _ in wanted_by(abducer.vetting.statement)[:1]:
        stated = dict.fromkeys(abducer.seeker.told.parents.get(lower, {}).values())
        yield from (Note(Standing.KNOWN, axiom) for axiom in islice(stated, _MOST_KNOWN // 2))


def _definition(abducer: Abducer) -> Sequence[Note]:
    """The target's own definition, with its conditions."""
    pairs = wanted_by(abducer.vetting.statement)
    if len(pairs) != 1 or pairs[0][1].kind is not Kind.CLASS or pairs[0][0] == THING:
        return ()
    lower, upper = pairs[0]
    for meaning, axiom in abducer.seeker.told.children.get(upper, {}).items():
        if axiom.kind is Kind.EQUIVALENT_CLASSES and meaning in axiom.args and meaning.args:
            wanted = [] if sole(meaning) else conditions(meaning)
            unmet = (Note(Standing.UNMET, inclusion(lower, one), 1) for one in wanted)
            return [Note(Standing.USED, axiom), *unmet]
    return ()


def _remark(abducer: Abducer, note: Note) -> Remark | None:
    """The search only guesses at what is known and what is not."""
    vetting, (standing, statement, depth) = abducer.vetting, note
    engine = vetting.engine
    if standing is Standing.GAP:
        lower, upper = (manchester(one, engine.workspace.names.of) for one in statement.args)
        return Remark(depth, "note", f"The chain breaks between {lower} and {upper}.")
    axiom = engine.workspace.axiom(statement)
    if standing is Standing.USED:
        return Remark(depth, "used", "It could come from", axiom)
    is_met = vetting.follows(statement, vetting.axioms)
    if standing is Standing.KNOWN:
        return Remark(depth, "known", "Known", axiom) if is_met else None
    if is_met:
        return Remark(depth, "met", "Met", axiom)
    is_sure = is_met is False and engine.prover.reasoner
    return Remark(depth, "unmet", "Not met" if is_sure else "Not shown", axiom)
