"""A diagnosis applied to the user's files: checked, compared and written."""
