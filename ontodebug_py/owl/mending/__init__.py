"""What a faulty axiom may have been meant to say, judged by the rest of the ontology."""
