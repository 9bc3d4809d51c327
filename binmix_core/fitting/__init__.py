"""Least squares with no starting guess, and the statistics that judge its results."""
