"""Typed text and pint quantities in, SI arrays out, and back again with their notes."""
