"""Finds the part of a bundle that a runtime refuses, and takes it out of a scenario."""
