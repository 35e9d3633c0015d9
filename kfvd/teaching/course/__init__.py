"""The lessons. `prose/` holds their words, and the modules here check their tasks."""
