"""What is wrong and why: checks, conflicts and diagnoses, with no question asked."""
