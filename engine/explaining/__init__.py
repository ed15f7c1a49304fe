"""What can be said about a step: its beats, its potential's arithmetic and its proof."""
