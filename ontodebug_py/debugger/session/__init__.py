"""Questions and answers, until one diagnosis is left."""
