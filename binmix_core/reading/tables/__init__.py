"""From rows of text cells to measurements."""
