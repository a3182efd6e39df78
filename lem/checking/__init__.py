"""Running every check that applies to a case."""
