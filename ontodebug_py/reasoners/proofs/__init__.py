"""Turns the axioms of one conflict into steps that a person can follow, and finds their clash."""
