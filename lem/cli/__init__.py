"""The `lem` command: one thin file for each subcommand."""
