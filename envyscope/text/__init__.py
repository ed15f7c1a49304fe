"""Lines of text that the terminal, the exports and the app share."""
