"""`explore`: searches for faults with generated bundles, and shrinks what it finds. It gives no verdict."""
