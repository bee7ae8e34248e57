//! What is particular to terms in an audit.

mod outline;
