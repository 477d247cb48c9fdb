"""Stepping, stops, expressions, the timeline and the console, for any language."""
