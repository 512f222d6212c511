from tests.support.fixtures import workspace  # noqa: F401
