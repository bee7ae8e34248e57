//! How much input is accepted. Anything larger is refused before memory is spent on it.

/// The size of a problem file in any format, in bytes.
pub const FILE_BYTES: usize = 64 << 20;

/// The size of a trace file, in bytes.
pub const TRACE_BYTES: u64 = 2 << 30;

/// The stack of each thread that tietze starts. The deepest input needs more than Rust's default in a
/// build without optimisation.
pub const STACK_BYTES: usize = 32 << 20;

/// How deep brackets may nest.
pub const NESTING: usize = 200;

/// The length of one word, with its powers written out.
pub const WORD_LENGTH: usize = 10_000_000;

/// The letters written while expanding all the words of one input, intermediate results included.
pub const TOTAL_LENGTH: usize = 100_000_000;

/// The number of givens, and the number of goals.
pub const EQUATIONS: usize = 1_000_000;

/// The number of letters: generators, their inverses in a group, and defined letters.
pub const LETTERS: usize = u16::MAX as usize;

/// The generators of a presentation that words are reversed in.
pub const REVERSING_GENERATORS: usize = 1000;

/// The steps of reversing in one proof, so that its trace can be read back.
pub const REVERSING_PROOF: u64 = 40_000_000;

/// The strands of a braid.
pub const STRANDS: usize = 500;

/// The rows of a matrix in a model of words.
pub const MATRIX_SIZE: usize = 1000;

/// The products of numbers that are taken to test the givens and goals in one model by matrices.
pub const MATRIX_PRODUCTS: u64 = 1_000_000_000;

/// The length of the braid words among which the hardest to reverse is searched for.
pub const WORST_CASE_LENGTH: usize = 128;

/// The length of a letter's name, in characters.
pub const NAME_LENGTH: usize = 100;

/// The length of a term's longest branch.
pub const TERM_DEPTH: usize = 500;

/// The symbols and variables that one term is written with.
pub const TERM_SIZE: usize = 100_000;

/// The symbols and variables of all the terms of one input.
pub const TOTAL_SIZE: usize = 10_000_000;

/// The `include` lines that are followed for one TPTP problem.
pub const INCLUDES: usize = 1000;

/// How deep included files may nest.
pub const INCLUDE_DEPTH: usize = 32;

/// The variables of one equation between terms.
pub const VARIABLES: usize = 60;

/// The arguments of one operation.
pub const ARITY: usize = 64;

/// The operations and constants of one problem.
pub const OPERATIONS: usize = 10_000;

/// The weight of an operation in the Knuth-Bendix order.
pub const TERM_WEIGHT: u32 = 10_000;

/// The symbols that are evaluated to test one law in a table, over all values of its variables.
pub const EVALUATIONS: u64 = 2_000_000_000;

/// The variables of a ring, a free algebra or a rig.
pub const RING_VARIABLES: usize = 1000;

/// The length of the modulus of the coefficients, in bits.
pub const MODULUS_BITS: usize = 4096;

/// The digits that one number of a polynomial is written with.
pub const DIGITS: usize = 1_000_000;
