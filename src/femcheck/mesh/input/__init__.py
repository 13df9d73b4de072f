"""From a file to a `Mesh`: the simplices of the highest dimension, in the report's node order."""
