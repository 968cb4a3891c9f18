"""The logic, with no I/O: axioms as values, their modules, parts, datatypes and wording."""
