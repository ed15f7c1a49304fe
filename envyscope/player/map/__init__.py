"""The picture of all runs. `picture.py` lays it out once, and the browser and `svg.py` both draw from that."""
