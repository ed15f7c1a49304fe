"""What an algorithm is made of, and the parts that several share."""
