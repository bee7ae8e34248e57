module

public import Tietze.Census
public import Tietze.Numbered

/-! The library that the certificates of `tietze` rest on. -/
