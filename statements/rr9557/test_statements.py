"""One pytest item for each statement: `pytest statements`, or `pytest --pyargs rr9557`."""

from femcheck.campaign.suite import pytest_generate_tests, test_statement

__all__ = ["pytest_generate_tests", "test_statement"]

DOCUMENT = "rr9557"
