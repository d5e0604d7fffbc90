"""Pages, charts and wording."""
