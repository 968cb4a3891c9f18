"""Small logics that need no reasoner: clauses, and families of sets."""
