"""Ternary mixtures predicted from their three binaries."""
