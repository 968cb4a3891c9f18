"""The annotation properties that bear on a verdict, although they are no logic."""

from ontodebug_py.owl.terms import OWL
from ontodebug_py.owl.wording.prefixes import OBO

DEPRECATED = OWL + "deprecated"
REPLACED_BY = OBO + "IAO_0100001"
ASSERTION_MACRO = OBO + "IAO_0000425"  # OBO's expand_assertion_to.
