"""Correlation and prediction of liquid-mixture properties."""
