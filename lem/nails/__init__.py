"""The methods for nailed cuts, reinforced infinite slopes and dowels that need no slices."""
