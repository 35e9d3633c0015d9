"""Taking a run elsewhere: links, self-contained pages, figures and notebooks."""
