"""The steps that every algorithm opens with: setting agents aside, and the starting matching."""
