"""FIX logs, read as the conversation between members and a venue."""
