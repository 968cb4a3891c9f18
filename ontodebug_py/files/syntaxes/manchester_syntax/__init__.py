"""OWL 2 Manchester syntax: documents, and single axioms as a user types them."""

from ontodebug_py.files.syntaxes.manchester_syntax.reader import read
from ontodebug_py.files.syntaxes.manchester_syntax.typed import parse_axiom

__all__ = ["parse_axiom", "read"]
