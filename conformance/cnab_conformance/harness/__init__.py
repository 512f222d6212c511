"""Plays scenarios against an adapter, records what comes back, and presents it to the cases."""
