"""Made-up traders, and the flow that they produce."""
