"""Scripts that make the files of the project that are computed."""
