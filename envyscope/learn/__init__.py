"""The lecture, and what reads one. This is the only place outside the engine that names algorithms."""
