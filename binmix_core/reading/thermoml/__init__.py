"""ThermoML, the IUPAC format for thermophysical data."""
