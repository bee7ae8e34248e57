module

public import Tietze.Census

/-! The library that the certificates of `tietze` rest on. -/
