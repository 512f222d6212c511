"""Keeps the host's secrets and paths out of what is published."""
