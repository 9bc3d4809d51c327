"""The binary models: one record each, one file a family."""
