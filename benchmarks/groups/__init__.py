"""One module for each group of rows. Each has a function `rows`."""
