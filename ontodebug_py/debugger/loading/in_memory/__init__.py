"""Ontologies that live in another library's objects: read from them, and repaired in them."""
