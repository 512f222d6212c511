from tests.support.fixtures import workspace  # noqa: F401
from tests.support.registries import log_in, start_registry  # noqa: F401
