"""How cases read and compare what a runtime delivered or stored. None of it trusts the shape of a document."""
