"""The tables and figures that any study gets."""
