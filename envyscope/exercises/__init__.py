"""Homework: sheets of exercises and their solutions, for paper and for the browser."""
