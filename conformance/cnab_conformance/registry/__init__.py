"""Bundles in registries: their forms, the embedded registry, and a user's."""
