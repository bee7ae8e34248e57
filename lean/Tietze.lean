module

public import Tietze.Census
public import Tietze.Combination
public import Tietze.Ideal
public import Tietze.Matrices
public import Tietze.Numbered

/-! The library that the certificates of `tietze` rest on. -/
