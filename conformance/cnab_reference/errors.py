"""The three ways in which the runtime stops short. No message holds the value of a parameter or credential."""


class CnabError(Exception):
    exit_status = 1


class Refusal(CnabError):
    """The bundle or the user's input is at fault."""


class SetupError(CnabError):
    """The runtime was configured wrongly."""

    exit_status = 2


class MachineError(CnabError):
    """The engine or the store does not work, which says nothing about the bundle."""

    exit_status = 3
