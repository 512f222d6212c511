"""Signed metadata about bundles: TUF in two dialects, and in-toto."""
