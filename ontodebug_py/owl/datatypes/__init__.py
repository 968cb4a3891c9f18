"""Data values, and the data ranges that hold them."""
