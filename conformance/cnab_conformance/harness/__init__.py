"""What a case imports: bundles, scenarios, the `case` decorator, steps and outcomes."""
