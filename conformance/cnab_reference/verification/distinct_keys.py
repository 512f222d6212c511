"""One key counts once towards a threshold. The TUF library tells keys apart by their ids alone."""

import json
from contextlib import suppress

from tuf.api.exceptions import RepositoryError


def require_distinct_keys(data: bytes) -> None:
    """For any metadata file. What is malformed in it is left to the library."""
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        signed = json.loads(data)["signed"]
        delegator = signed.get("delegations") or signed
        roles = delegator["roles"]
        for role in roles.values() if isinstance(roles, dict) else roles:
            keys = [delegator["keys"][each]["keyval"]["public"] for each in role["keyids"] if each in delegator["keys"]]
            if role["threshold"] > 1 and len(set(keys)) < len(keys):
                raise RepositoryError("a role with a threshold has one key twice")
