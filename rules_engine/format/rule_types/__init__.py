"""A module for each folder of the rulebook: its own value types, and the type of each rule."""
