"""CNAB Security: verifies a bundle with TUF, and with in-toto where its metadata calls for that."""
