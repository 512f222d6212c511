"""Applies the cases to transcripts, under pytest or on stored evidence, and sums their results up."""
