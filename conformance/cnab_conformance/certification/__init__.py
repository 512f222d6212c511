"""Signs a result, and checks a signed one."""
