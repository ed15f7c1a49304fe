"""What Python and the player's scripts send each other, as types."""
