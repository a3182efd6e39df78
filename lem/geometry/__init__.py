"""The section, its flat form, the shapes of slip surface and the slicer."""
