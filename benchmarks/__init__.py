"""Speed, memory and thoroughness, measured beside two peers. Run `python -m benchmarks --help`."""
