"""What the keys of the debugger screen do, by subject."""
