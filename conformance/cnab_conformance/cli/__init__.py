"""The `cnab-conformance` command: one module for each subcommand."""
