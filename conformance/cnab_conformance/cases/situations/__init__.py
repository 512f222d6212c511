"""Scenarios in which things meet that seldom do. They have no cases of their own: any_step/ says what must hold."""
