"""The probe: its plans, its images, and the frames in which it reports."""
