//! The orders on terms that a problem or a trace can name.

use serde::{Deserialize, Serialize};

use super::{Signature, Symbol};

/// A reduction order that is total on terms without variables.
///
/// A precedence has every symbol once, the smallest first. Where variables are read as constants,
/// those come before all symbols, in the order of their numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TermOrder {
    /// The Knuth-Bendix order: by weight, then by the first symbol, then by the arguments from left
    /// to right. A variable weighs 1.
    Kbo {
        /// The symbols, the smallest first.
        precedence: Vec<Symbol>,
        /// For each symbol, in the signature's order. A constant weighs at least 1, and so does
        /// an operation of one argument unless it is the greatest symbol.
        weights: Vec<u32>,
    },
    /// The lexicographic path order.
    Lpo {
        /// The symbols, the smallest first.
        precedence: Vec<Symbol>,
    },
}

impl TermOrder {
    pub(crate) fn precedence(&self) -> &[Symbol] {
        match self {
            Self::Kbo { precedence, .. } | Self::Lpo { precedence } => precedence,
        }
    }

    /// Says why this is no order on the terms of a signature.
    pub(crate) fn check(&self, signature: &Signature) -> Result<(), String> {
        let mut sorted = self.precedence().to_vec();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(signature.arities().map(|(symbol, _)| symbol)) {
            return Err("the order does not rank each operation once".to_owned());
        }
        let Self::Kbo { precedence, weights } = self else { return Ok(()) };
        if weights.len() != precedence.len() {
            return Err("the order does not give each operation a weight".to_owned());
        }
        for ((symbol, arity), &weight) in signature.arities().zip(weights) {
            let name = &signature.0[symbol.index()].name;
            if weight == 0 && arity == 0 {
                return Err(format!("the constant `{name}` cannot weigh 0"));
            } else if weight == 0 && arity == 1 && precedence.last() != Some(&symbol) {
                return Err(format!("`{name}` can weigh 0 only if it is the greatest symbol"));
            } else if weight > crate::limits::TERM_WEIGHT {
                return Err(format!("`{name}` weighs more than {}", crate::limits::TERM_WEIGHT));
            }
        }
        Ok(())
    }

    /// The line of a problem file that asks for it: `order kbo e * i:0`. Weights of 1 are left out.
    pub fn line(&self, signature: &Signature) -> String {
        let (mut line, weights) = match self {
            Self::Kbo { weights, .. } => ("order kbo".to_owned(), &weights[..]),
            Self::Lpo { .. } => ("order lpo".to_owned(), &[][..]),
        };
        for symbol in self.precedence() {
            line.extend([" ", signature.0.get(symbol.index()).map_or("?", |each| &each.name)]);
            let weight = weights.get(symbol.index()).filter(|&&weight| weight != 1);
            line.extend(weight.map(|weight| format!(":{weight}")));
        }
        line
    }
}
