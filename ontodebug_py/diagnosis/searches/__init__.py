"""Searches for diagnoses: the default one, its approximation, and the paper's."""
