"""How good a plan can be: enumeration, bounds, proven optima and the hybrid search."""
