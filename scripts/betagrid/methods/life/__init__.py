"""Reliability through the years of a life, and given what was observed."""
