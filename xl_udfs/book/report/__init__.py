"""What a calculation produces, and what of it is printed."""
