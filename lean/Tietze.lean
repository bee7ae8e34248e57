module

public import Tietze.Convergence
public import Tietze.Derivation
public import Tietze.Word

/-! The library that the certificates of `tietze` rest on. -/
