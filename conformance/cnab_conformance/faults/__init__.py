"""Groups the cases that did not pass into faults: things to fix in the runtime."""
