"""The formulas that users type."""
