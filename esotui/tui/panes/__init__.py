"""What the frames of the debugger screen show."""
