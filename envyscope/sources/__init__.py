"""Where a run comes from, other than a user's file: the samples and links."""
