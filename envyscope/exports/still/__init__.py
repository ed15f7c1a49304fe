"""One beat of a step as a still picture, in shapes that SVG and TikZ both draw."""
