"""A change to axioms as a change to triples, and triples laid out for writing."""
