"""Find and load plugins, and check what they offer."""
