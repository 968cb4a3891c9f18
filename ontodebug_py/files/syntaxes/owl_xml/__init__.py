"""OWL/XML, with SWRL rules."""

from ontodebug_py.files.syntaxes.owl_xml.reader import read

__all__ = ["read"]
