"""From bytes to axioms and back."""
