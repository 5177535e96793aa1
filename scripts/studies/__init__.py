"""The experiments that scripts/experiments.py runs, one to a module."""
