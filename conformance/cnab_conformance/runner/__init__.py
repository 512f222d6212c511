"""Plays scenarios against an adapter, and records what comes back."""
