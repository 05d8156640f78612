//! From the filled-in Markdown to parts, steps and blocks.
//! `docs/teaching.md` says what each piece of Markdown stands for.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::ProseError;
use super::outline::{Block, Choice, Figure, Line, Part, Span, Step, Style, label, unstyled};
use super::picture::Picture;

/// Such as `#waste-is-dear`.
fn anchor(title: &str) -> String {
    let kept: String = title.chars().filter(|&c| c.is_alphanumeric() || c == ' ').collect();
    format!("#{}", kept.trim().to_lowercase().replace(' ', "-"))
}

/// The parts of a choice before and after its dash.
fn choice(is_right: bool, mut text: Line) -> Choice {
    let dash = text.iter().enumerate().find_map(|(at, span)| Some((at, span.text.split_once(" — ")?)));
    let Some((at, (before, after))) = dash else { return Choice { is_right, text, why: Line::new() } };
    let (before, after) = (before.to_string(), after.to_string());
    let mut why = text[at..].to_vec();
    text.truncate(at + 1);
    (text[at].text, why[0].text) = (before, after);
    Choice { is_right, text, why }
}

struct Reader<'a> {
    draw: &'a dyn Fn(&str) -> Option<Picture>,
    /// Of every step, in order.
    anchors: Vec<String>,
    parts: Vec<Part>,
    /// The inline text since the last block, list item or cell.
    line: Line,
    strong: bool,
    /// The destinations and titles of the open links and images.
    targets: Vec<(String, String)>,
    quoted: bool,
    /// The open list's items, each with its tick if it is a choice.
    items: Option<Vec<(Option<bool>, Line)>>,
    tick: Option<bool>,
    cells: Vec<Line>,
    rows: Vec<Vec<Line>>,
}

impl Reader<'_> {
    fn write(&mut self, text: &str, style: Style) {
        match self.line.last_mut() {
            Some(last) if (last.style, style, last.strong) == (Style::Words, Style::Words, self.strong) => {
                last.text += text;
            }
            _ => self.line.push(Span { text: text.into(), style, strong: self.strong }),
        }
    }

    fn take(&mut self) -> Line {
        std::mem::take(&mut self.line)
    }

    fn part(&mut self) -> Result<&mut Part, ProseError> {
        self.parts.last_mut().ok_or_else(|| ProseError("the lesson must begin with a part: # Title".into()))
    }

    fn step(&mut self) -> Result<&mut Step, ProseError> {
        let Part { title, steps, .. } = self.part()?;
        steps.last_mut().ok_or_else(|| ProseError(format!("only a paragraph may come before {title:?}'s first step")))
    }

    fn add(&mut self, block: Block) -> Result<(), ProseError> {
        self.step().map(|step| step.blocks.push(block))
    }

    fn end_paragraph(&mut self) -> Result<(), ProseError> {
        match self.take() {
            line if line.is_empty() => Ok(()),
            line if self.part()?.steps.is_empty() => self.part().map(|part| part.reminder.extend(line)),
            line if self.quoted => self.add(Block::Warning(line)),
            line => self.add(Block::Paragraph(line)),
        }
    }

    fn end_list(&mut self, numbered: bool) -> Result<(), ProseError> {
        let items = self.items.take().unwrap_or_default();
        if items.iter().all(|(tick, _)| tick.is_none()) {
            return self.add(Block::List { numbered, items: items.into_iter().map(|(_, line)| line).collect() });
        }
        let Some(Block::Paragraph(text)) = self.step()?.blocks.pop() else {
            return Err(ProseError("a list of choices must follow its question".into()));
        };
        let choices = items.into_iter().map(|(tick, line)| choice(tick == Some(true), line)).collect();
        self.add(Block::Question { text, choices })
    }

    fn end_image(&mut self) -> Result<(), ProseError> {
        let ((name, prompt), caption) = (self.targets.pop().unwrap_or_default(), self.take());
        let picture = (self.draw)(&name).ok_or_else(|| ProseError(format!("there is no picture {name:?}")))?;
        let step = self.step()?;
        match step.figure.replace(Figure { name, picture, caption, prompt: label(&prompt) }) {
            Some(_) => Err(ProseError(format!("{:?} has two pictures, and a step has room for one", step.title))),
            None => Ok(()),
        }
    }

    fn end_link(&mut self) -> Result<(), ProseError> {
        let (target, _) = self.targets.pop().unwrap_or_default();
        let suffix = match self.anchors.iter().position(|anchor| *anchor == target) {
            Some(step) => format!("\u{a0}{}", step + 1),
            None if target.starts_with('#') => return Err(ProseError(format!("there is no step {target}"))),
            None => format!(" ({target})"),
        };
        self.write(&suffix, Style::Words);
        Ok(())
    }

    fn end(&mut self, tag: TagEnd) -> Result<(), ProseError> {
        match tag {
            TagEnd::Heading(HeadingLevel::H1) => {
                let title = unstyled(&self.take());
                self.parts.push(Part { title, reminder: Line::new(), steps: Vec::new() });
            }
            TagEnd::Heading(_) => {
                let number = self.parts.iter().map(|part| part.steps.len()).sum::<usize>() + 1;
                let title = unstyled(&self.take());
                self.part()?.steps.push(Step { number, title, blocks: Vec::new(), figure: None });
            }
            TagEnd::Paragraph | TagEnd::HtmlBlock if self.items.is_none() => self.end_paragraph()?,
            TagEnd::CodeBlock => {
                let lines = unstyled(&self.take()).lines().map(String::from).collect();
                self.add(Block::Formulas(lines))?;
            }
            TagEnd::Item => {
                let item = (self.tick.take(), self.take());
                self.items.get_or_insert_default().push(item);
            }
            TagEnd::List(numbered) => self.end_list(numbered)?,
            TagEnd::TableCell => self.cells.push(std::mem::take(&mut self.line)),
            TagEnd::TableHead | TagEnd::TableRow => self.rows.push(std::mem::take(&mut self.cells)),
            TagEnd::Table => {
                let rows = std::mem::take(&mut self.rows);
                self.add(Block::Table(rows))?;
            }
            TagEnd::Image => self.end_image()?,
            TagEnd::Link => self.end_link()?,
            TagEnd::BlockQuote(_) => self.quoted = false,
            TagEnd::Strong | TagEnd::Emphasis => self.strong = false,
            _ => {}
        }
        Ok(())
    }

    fn read(&mut self, event: Event<'_>) -> Result<(), ProseError> {
        match event {
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.write(&text, Style::Words),
            Event::SoftBreak | Event::HardBreak => self.write(" ", Style::Words),
            Event::InlineMath(text) | Event::DisplayMath(text) => self.write(&text.replace('\n', " "), Style::Math),
            Event::Code(text) => self.write(&text, Style::Code),
            Event::TaskListMarker(tick) => self.tick = Some(tick),
            Event::Start(Tag::Strong | Tag::Emphasis) => self.strong = true,
            Event::Start(Tag::BlockQuote(_)) => self.quoted = true,
            Event::Start(Tag::List(_)) if self.items.is_some() => {
                return Err(ProseError("a list cannot hold another list".into()));
            }
            Event::Start(Tag::List(_)) => self.items = Some(Vec::new()),
            Event::Start(Tag::Image { dest_url, title, .. }) => {
                self.end_paragraph()?;
                self.targets.push((dest_url.into_string(), title.into_string()));
            }
            Event::Start(Tag::Link { dest_url, .. }) => self.targets.push((dest_url.into_string(), String::new())),
            Event::End(tag) => self.end(tag)?,
            _ => {}
        }
        Ok(())
    }
}

/// `draw` gives the picture of a name.
pub(super) fn parts(markdown: &str, draw: &dyn Fn(&str) -> Option<Picture>) -> Result<Vec<Part>, ProseError> {
    let mut reader = Reader {
        draw,
        anchors: markdown.lines().filter(|line| line.starts_with("##")).map(anchor).collect(),
        parts: Vec::new(),
        line: Line::new(),
        strong: false,
        targets: Vec::new(),
        quoted: false,
        items: None,
        tick: None,
        cells: Vec::new(),
        rows: Vec::new(),
    };
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_TASKLISTS;
    Parser::new_ext(markdown, options).try_for_each(|event| reader.read(event))?;
    match reader.parts.iter().all(|part| part.steps.is_empty()) {
        true => Err(ProseError("the lesson has no step: ## Title".into())),
        false => Ok(reader.parts),
    }
}
