"""The runs beside a given one: every legal run of an instance, and the runs at other values."""
