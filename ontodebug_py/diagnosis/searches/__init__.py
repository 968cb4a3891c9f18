"""Searches for diagnoses: the default one, and the paper's."""
