"""The tracer: a consequence-based reasoner that records which axioms each step used.

It refutes a goal with a proof, or builds a model for it, or says that it does not know. Its rules
extend those of Horn-SHIQ (Kazakov, IJCAI 2009). docs/calculus.md lists them, and says why a
finished saturation is a model.
"""
