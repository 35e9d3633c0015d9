"""What both hosts put around the views, as HTML in which a user's text is escaped."""
