"""Where an import is found, and all that a file imports."""
