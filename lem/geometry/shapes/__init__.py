"""One file for each shape of slip surface. A shape only says where it lies."""
