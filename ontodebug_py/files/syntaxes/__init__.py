"""One reader and editor for each syntax."""
