"""Ground motion through soil, and the response of one mass to it."""
