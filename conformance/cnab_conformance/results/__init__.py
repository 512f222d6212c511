"""The result folder: the format of report.json and the evidence, and how they are read and written."""
