"""Finds homework: small instances on which every legal run needs an algorithm's key idea."""
