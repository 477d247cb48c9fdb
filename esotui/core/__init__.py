"""Source text, places and diagnostics; what a language and a machine must offer."""
