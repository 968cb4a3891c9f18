"""Axioms as plain English, with exactly their meaning. None where the axiom itself is clearer."""

from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term
from ontodebug_py.owl.wording.english.axioms import Wording, wording
from ontodebug_py.owl.wording.english.phrases import LiteralPhrases, Phrases, UnclearError
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names

__all__ = ["literal_sentence", "question", "sentence"]

_LONGEST = 240


def question(term: Term, names: Names) -> str | None:
    """A question whose answer is yes exactly when the axiom is true."""
    found = _clear_wording(term, names)
    return None if found is None else found.question


def sentence(term: Term, names: Names) -> str | None:
    found = _clear_wording(term, names)
    return None if found is None else found.sentence


def literal_sentence(term: Term, names: Names) -> str:
    """The sentence, or else one that leaves parts of the axiom as they are written."""
    match term:
        case Term(Kind.SUB_CLASS_OF, (Term(Kind.CLASS) as empty, upper)) if upper == NOTHING:
            if empty == THING:
                return "The axioms contradict each other."
            return f"{LiteralPhrases(names).name(empty)} can have no members."
    try:
        return sentence(term, names) or wording(term, LiteralPhrases(names)).sentence
    except UnclearError:
        return f"It follows that {manchester(term, names.of)}."


def _clear_wording(term: Term, names: Names) -> Wording | None:
    try:
        found = wording(term, Phrases(names))
    except UnclearError:
        return None
    return found if len(found.question) <= _LONGEST else None
