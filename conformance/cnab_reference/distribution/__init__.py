"""Bundles and images in OCI registries."""
