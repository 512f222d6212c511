"""Text from outside: reading it, parsing it, and showing it safely."""
