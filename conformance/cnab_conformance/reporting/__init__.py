"""Views of a result for people and CI servers, made from report.json and the evidence alone."""
