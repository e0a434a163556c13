"""The equations of the course, on SI NumPy arrays. Nothing here draws or displays."""
