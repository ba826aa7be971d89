"""What a workbook asks for, and the way from what was typed to checked values."""
