"""Market makers: their duties, their MDQTS and their evaluation."""
