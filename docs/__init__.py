"""Scripts that generate parts of the manual. `make docs` runs them."""
