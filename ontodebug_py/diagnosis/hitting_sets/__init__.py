"""Hitting sets of known conflicts: ranked, counted and approximated."""
