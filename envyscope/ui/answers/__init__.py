"""Answers the player's messages. Nothing here knows of Streamlit."""
