"""Inelastic plane frames tied together by rigid floors."""
