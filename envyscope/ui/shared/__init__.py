"""What several pages use: the frame of a page, the session's work, components, tables and text."""
