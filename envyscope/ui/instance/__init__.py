"""The Instance page."""
