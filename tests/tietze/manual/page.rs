//! What a page of Markdown shows.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

pub enum Item {
    Block(Block),
    /// Code within a sentence or a table.
    Span(String),
    /// The target of a link or a picture.
    Link(String),
}

pub struct Block {
    /// What follows the opening fence: the language, and then any `key=value`.
    info: String,
    pub text: String,
    /// Where `text` is in the page.
    pub range: Range<usize>,
}

impl Block {
    pub fn language(&self) -> &str {
        self.info.split([' ', ',']).next().unwrap()
    }

    pub fn attribute(&self, key: &str) -> Option<&str> {
        self.info.split(' ').find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}

pub struct Page {
    /// In the order of the page, each with its line.
    pub items: Vec<(usize, Item)>,
    pub anchors: BTreeSet<String>,
}

impl Page {
    pub fn parse(text: &str) -> Self {
        let mut page = Self { items: Vec::new(), anchors: BTreeSet::new() };
        let (mut heading, mut repeats) = (None::<String>, HashMap::<String, usize>::new());
        let mut events = Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter();
        while let Some((event, range)) = events.next() {
            let line = text[..range.start].matches('\n').count() + 1;
            if let (Some(heading), Event::Text(part) | Event::Code(part)) = (&mut heading, &event) {
                *heading += part;
            }
            match event {
                Event::Start(Tag::Heading { .. }) => heading = Some(String::new()),
                Event::End(TagEnd::Heading(_)) => {
                    let slug = slug(&heading.take().unwrap());
                    let count = repeats.entry(slug.clone()).or_default();
                    page.anchors.insert(if *count == 0 { slug } else { format!("{slug}-{count}") });
                    *count += 1;
                }
                Event::Start(Tag::CodeBlock(kind)) => {
                    let info = match kind {
                        CodeBlockKind::Fenced(info) => info.into_string(),
                        CodeBlockKind::Indented => String::new(),
                    };
                    let mut block = Block { info, text: String::new(), range: 0..0 };
                    while let Some((Event::Text(part), range)) = events.next() {
                        let start = if block.text.is_empty() { &range } else { &block.range }.start;
                        block.range = start..range.end;
                        block.text += &part;
                    }
                    page.items.push((line, Item::Block(block)));
                }
                Event::Code(code) => page.items.push((line, Item::Span(code.into_string()))),
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.items.push((line, Item::Link(dest_url.into_string())));
                }
                _ => {}
            }
        }
        page
    }
}

/// The anchor that GitHub gives a heading.
fn slug(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}
