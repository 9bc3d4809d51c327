"""From measurements to isotherms, and from an isotherm to the series of one quantity."""
