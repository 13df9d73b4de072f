"""femcheck makes Inria report RR-9557 executable. docs/architecture.md lists the public API."""

__version__ = "0.1.0"
