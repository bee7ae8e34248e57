//! The commands on terms, as a user types them.

mod formats;
mod laws;

const GROUP: &str =
    "terms x y z\ngiven e * x = x\ngiven i(x) * x = e\ngiven x * y * z = x * (y * z)\n";

/// Its completion under this order never ends: it finds `f(gⁿ(f(x))) -> f(gⁿ(x))` for every n.
const ENDLESS: &str = "terms x\ngiven f(g(f(x))) = f(g(x))\norder lpo f g\n";
