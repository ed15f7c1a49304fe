"""What one browser tab is working on."""
