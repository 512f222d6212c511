"""What earlier releases of the suite held, and where later ones judge their evidence otherwise."""
