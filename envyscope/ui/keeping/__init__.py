"""Keeps each person's work in her own browser. The browser's side is player/static/streamlit/keeper.js."""
