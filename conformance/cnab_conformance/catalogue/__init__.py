"""The requirements that the suite tests, and the sentences of the specification that they come from."""
