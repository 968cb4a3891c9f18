"""The rules of the calculus. Each is one function, with its premises and conclusion above it."""
