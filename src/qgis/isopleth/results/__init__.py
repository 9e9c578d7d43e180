"""From the outputs of a job to layers, styles and a page to read."""
