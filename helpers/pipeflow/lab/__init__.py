"""Reading and fitting measured flow curves."""
