"""Text as it is edited, and the file behind it. Nothing here draws."""
