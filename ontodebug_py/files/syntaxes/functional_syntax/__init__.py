"""OWL 2 functional syntax, with SWRL rules and comments."""

from ontodebug_py.files.syntaxes.functional_syntax.reader import parse_axiom, read

__all__ = ["parse_axiom", "read"]
