"""Hypothesis strategies for values, definitions, images, bundles and sequences of actions."""
