"""The pieces that figures are made of."""
