"""The clash graph, explained: for the Solutions page and the lesson on the gap."""
