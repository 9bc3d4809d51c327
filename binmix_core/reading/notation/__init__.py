"""What one piece of text means: a number, a unit, a heading or a caption."""
