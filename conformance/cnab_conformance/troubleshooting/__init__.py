"""Helps a vendor to get an adapter working and to try a scenario by hand."""
