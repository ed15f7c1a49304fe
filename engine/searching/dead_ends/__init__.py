"""Dead ends: partial EFX allocations that no complete EFX allocation matches for every agent."""
