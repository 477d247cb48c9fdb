"""Rows of styled text, and the few widgets that put them on the screen."""
