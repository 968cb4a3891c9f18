"""What the readers and editors of functional syntax, Manchester syntax and OBO share."""
