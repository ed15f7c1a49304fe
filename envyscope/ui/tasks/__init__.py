"""Work that takes long enough to need progress and a Stop button."""
