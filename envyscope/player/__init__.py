"""The player: frames made in Python, and the plain JS and CSS in `static/` that show them."""
