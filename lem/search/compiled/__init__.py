"""The compiled parts of the search: solving one trial, a batch, and the local refinements."""
