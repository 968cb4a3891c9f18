"""Hitting sets of known conflicts: ranked and counted."""
