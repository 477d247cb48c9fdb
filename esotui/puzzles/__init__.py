"""The puzzles and their grader."""
