"""The calculation report: what it says, and how it is typeset."""
