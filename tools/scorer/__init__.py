"""Trains the embedded damage scorer, and computes what the tests of both scorers expect."""
