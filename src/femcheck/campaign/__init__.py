"""Running a document's checks as pytest items, here or on pytest-xdist workers."""
