"""What a complete reasoner is given: the same question, in the part of OWL that it gets right."""
