"""What may be written in the place of a faulty axiom: checked, chosen and put into words."""
