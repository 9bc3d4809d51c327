"""The functions that an excess-properties paper derives from its measurements and fits."""
