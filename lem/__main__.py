"""`python -m lem` is the `lem` command."""

from lem.cli.main import main

if __name__ == "__main__":
    main()
