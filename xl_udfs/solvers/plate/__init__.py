"""Thick plates on springs: meshes, elements, contact and yielding."""
