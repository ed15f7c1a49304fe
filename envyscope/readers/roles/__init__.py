"""The guesses that give rows and columns their roles. Each writes its guess, and why, into the proposal."""
