"""The result of a check, as an object, as JSON, as text and as a VTU file."""
