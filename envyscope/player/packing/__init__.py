"""Packs the player's scripts and styles into a page."""
