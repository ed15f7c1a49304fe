"""Long searches, each in a process of its own."""
