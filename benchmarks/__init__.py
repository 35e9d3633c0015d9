"""Speed measurements. Each prints a Markdown table for docs/performance.md."""
