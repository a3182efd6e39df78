"""The functions and classes that `lem` exports."""
