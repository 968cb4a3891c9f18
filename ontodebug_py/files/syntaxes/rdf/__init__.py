"""What the RDF syntaxes share: triples, and the mapping between triples and terms."""
