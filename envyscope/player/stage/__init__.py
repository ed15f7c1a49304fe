"""One state as the stage receives it: places, edges, bars and values, and what a focus lights."""
