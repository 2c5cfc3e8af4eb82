"""The rows of `make benchmark`. Each prints what it measured, and says whether its requirements hold."""
