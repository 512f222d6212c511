from tests.support.fixtures import desk  # noqa: F401
