"""Questions put to the rules: comparisons and the review of an amendment."""
