"""The data check. It suggests and never alters."""
