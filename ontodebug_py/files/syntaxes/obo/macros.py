"""The axioms that `expand_assertion_to` makes of a remark, such as `never_in_taxon`."""

import re
from collections.abc import Callable, Mapping

from ontodebug_py.errors import ParseError
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import Term, make, owl_class, signature
from ontodebug_py.owl.wording.prefixes import OBO

_SUBJECT, _VALUE = owl_class("urn:macro:X"), owl_class("urn:macro:Y")
_WORD = re.compile(r"<[^<>]*>|'[^']*'|[^\s(),{}]+")


def template(text: str, relations: Mapping[str, str], iri: Callable[[str], str]) -> Term | None:
    """The one axiom of a macro in Manchester syntax, or None if it has no clear one.

    `relations` holds the IRIs of the file's relations by id and by name. `iri` expands other ids.
    """
    from ontodebug_py.files.syntaxes.manchester_syntax import read

    known = {**relations, "?X": _SUBJECT.text, "?Y": _VALUE.text}

    def in_full(found: re.Match[str]) -> str:
        word = found[0]
        if word.strip("'") in known:
            return "<" + known[word.strip("'")] + ">"
        if re.fullmatch(r"[A-Za-z]+_[0-9]+", word):
            return f"<{OBO}{word}>"
        return f"<{iri(word)}>" if re.fullmatch(r"\w+:\S+", word) else word

    try:
        document = read(Source("macro", f"Ontology:\n{_WORD.sub(in_full, text)}\n", ""))
    except ParseError:
        return None
    has_unknown_names = any(notice.code == "no-default-prefix" for notice in document.warnings)
    if has_unknown_names or len(document.axioms) != 1:
        return None
    (axiom,) = document.axioms
    return axiom if {_SUBJECT, _VALUE} <= signature([axiom]) else None


def expansion(macro: Term, subject: Term, value: Term) -> Term:
    if not macro.args:
        return {_SUBJECT: subject, _VALUE: value}.get(macro, macro)
    args = (expansion(part, subject, value) for part in macro.args)
    return make(macro.kind, *args, text=macro.text)
