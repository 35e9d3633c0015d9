"""From a pile of hand-ins to a grade sheet, and to what the class got wrong."""
