"""Guesses at the axioms that are missing where a statement does not follow. None is verified."""
