"""Errors that reach the user as a message and an exit status."""


class SuiteError(Exception):
    exit_status = 3


class ConfigurationError(SuiteError):
    """The call, an option or an input file is wrong."""

    exit_status = 2


class UnavailableError(SuiteError):
    """Something that the test needs, such as an engine or a server, does not work."""


class AdapterError(SuiteError):
    """An adapter crashed, ran out of time or broke the protocol. It accuses nobody."""
