"""Scripts behind run.py. They are not part of the installed package."""
