"""Pieces that several pages draw with: components, tables, figures and text."""
