"""Lower-bound instances: families, their growth, and the hunt for worse ones."""
