"""The steps of `run`: its plan, its files, its line protocol and its end."""
