"""How the next question is chosen, and who answers in a simulation."""
