"""Scenarios that several families of cases read."""
