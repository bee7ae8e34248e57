//! What a module imports and declares, read from its tokens.
//!
//! A misreading here cannot get a project accepted: it only tells where to put the comparisons,
//! and Lean refuses those that are out of place.

use std::collections::HashMap;

use super::lexer::{Kind, Problem, Token, components};

#[derive(Default)]
pub(super) struct Outline {
    /// Whether it begins with the keyword `module`.
    pub(super) is_module: bool,
    /// Each imported module, with the place of its name.
    pub(super) imports: Vec<(String, usize)>,
    /// The place after the last import.
    pub(super) header_end: usize,
    /// The full name of each theorem, in parts, with the place of the name.
    pub(super) theorems: HashMap<Vec<String>, usize>,
    /// The scopes that are still open at the end, outermost first.
    pub(super) scopes: Vec<Scope>,
    /// Whether it may declare an instance, by which its importers could misread a statement.
    pub(super) has_instances: bool,
}

/// One level of nesting. A dotted name opens a level for each part.
pub(super) struct Scope {
    pub(super) name: Option<String>,
    is_namespace: bool,
}

impl Outline {
    pub(super) fn new(tokens: &[Token]) -> Result<Self, Problem> {
        let mut outline = Self::default();
        let body = outline.read_header(tokens);
        for (index, token) in body.iter().enumerate() {
            let next = body.get(index + 1).filter(|next| next.kind == Kind::Name);
            let label = next.filter(|next| next.line == token.line);
            match (token.text, next) {
                ("namespace", _) => outline.scopes.extend(levels(next, true)),
                ("section", _) => outline.scopes.extend(levels(label, false)),
                ("mutual", _) => outline.scopes.extend(levels(None, false)),
                ("end", _) => {
                    let depth = outline.scopes.len().checked_sub(levels(label, false).len());
                    let problem = || (token.offset, "this `end` closes nothing".to_owned());
                    outline.scopes.truncate(depth.ok_or_else(problem)?);
                }
                ("theorem", Some(name)) => outline.declare(name),
                ("instance" | "deriving", _) => outline.has_instances = true,
                _ => {}
            }
        }
        Ok(outline)
    }

    /// Reads `module` and the imports, and gives the tokens after them.
    fn read_header<'a>(&mut self, mut tokens: &'a [Token<'a>]) -> &'a [Token<'a>] {
        let skip = |tokens: &'a [Token<'a>], word| match tokens {
            [first, rest @ ..] if first.text == word => rest,
            _ => tokens,
        };
        if let [first, rest @ ..] = tokens
            && first.text == "module"
        {
            (self.is_module, self.header_end, tokens) =
                (true, first.offset + first.text.len(), rest);
        }
        while let [import, rest @ ..] = skip(tokens, "public")
            && import.text == "import"
            && let [name, rest @ ..] = skip(rest, "all")
        {
            self.imports.push((components(name.text).collect::<Vec<_>>().join("."), name.offset));
            (self.header_end, tokens) = (name.offset + name.text.len(), rest);
        }
        tokens
    }

    fn declare(&mut self, name: &Token) {
        let (scopes, text) = match name.text.strip_prefix("_root_.") {
            Some(text) => (&[][..], text),
            None => (&self.scopes[..], name.text),
        };
        let namespace = scopes.iter().filter(|scope| scope.is_namespace);
        let parts = namespace.filter_map(|scope| scope.name.as_deref()).chain(components(text));
        self.theorems.insert(parts.map(str::to_owned).collect(), name.offset);
    }
}

fn levels(name: Option<&Token>, is_namespace: bool) -> Vec<Scope> {
    let named = |part: &str| Scope { name: Some(part.to_owned()), is_namespace };
    let anonymous = || vec![Scope { name: None, is_namespace }];
    name.map_or_else(anonymous, |name| components(name.text).map(named).collect())
}
