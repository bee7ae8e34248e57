module

public import Tietze.Decision

/-! The library that the certificates of `tietze` rest on. -/
