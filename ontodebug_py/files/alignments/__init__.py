"""Alignments between ontologies, in the Alignment API's RDF/XML format and in SSSOM TSV."""

from ontodebug_py.files.alignments.alignment import Alignment, read_alignment
from ontodebug_py.files.alignments.confidences import fault_probability

__all__ = ["Alignment", "fault_probability", "read_alignment"]
