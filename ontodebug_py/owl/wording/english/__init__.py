"""Axioms as plain English, with exactly their meaning. None where the axiom itself is clearer."""

from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.english.axioms import Wording, wording
from ontodebug_py.owl.wording.english.phrases import Phrases, UnclearError
from ontodebug_py.owl.wording.names import Names

__all__ = ["question", "sentence"]

_LONGEST = 240


def question(term: Term, names: Names) -> str | None:
    """A question whose answer is yes exactly when the axiom is true."""
    found = _clear_wording(term, names)
    return None if found is None else found.question


def sentence(term: Term, names: Names) -> str | None:
    found = _clear_wording(term, names)
    return None if found is None else found.sentence


def _clear_wording(term: Term, names: Names) -> Wording | None:
    try:
        found = wording(term, Phrases(names))
    except UnclearError:
        return None
    return found if len(found.question) <= _LONGEST else None
