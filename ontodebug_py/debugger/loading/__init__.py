"""From what the user names to a workspace: inputs, options, priors and answers."""
