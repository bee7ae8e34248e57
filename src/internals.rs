//! The private modules, for this repository's tests and benchmarks. Any release may change them.

macro_rules! expose {
    ($($name:ident),*) => {$(
        #[doc = concat!("The private module `", stringify!($name), "`.")]
        pub mod $name {
            pub use crate::$name::*;
        }
    )*};
}

expose!(audit, census, input, lean, limits, output, poly, problem, term, trace, word);
