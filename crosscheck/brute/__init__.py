"""Methods that try everything, and share no algorithm with the engines."""
