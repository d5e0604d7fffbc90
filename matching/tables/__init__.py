"""Users' files in, the venue's integers out."""
