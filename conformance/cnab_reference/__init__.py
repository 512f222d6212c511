"""A CNAB runtime written from the specification."""
