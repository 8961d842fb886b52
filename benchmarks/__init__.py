"""Speed and quality measurements. Run them all with `make benchmark`."""
