"""Running an algorithm: the loop, its steps, and what can be asked of a step."""
