"""OBO 1.4, read by its mapping to OWL 2."""

from ontodebug_py.files.syntaxes.obo.reader import draft

__all__ = ["draft"]
