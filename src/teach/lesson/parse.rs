//! From the filled-in Markdown to parts, steps and blocks.
//! `docs/teaching.md` says what each piece of Markdown stands for.

use std::collections::HashMap;

use itertools::Itertools;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::ProseError;
use super::comments::{self, without_comments};
use super::template::Template;
use crate::render::document::{Block, Choice, Figure, Line, Part, Picture, Span, Step, Style, styled, unstyled};

const OPTIONS: Options = Options::ENABLE_MATH.union(Options::ENABLE_TABLES).union(Options::ENABLE_TASKLISTS);
/// How deep lists and quotes may lie within each other. LaTeX sets no deeper list.
const MOST_DEPTH: usize = 4;
/// More steps than this come from a loop gone wrong, and their pictures would take long to draw.
const MOST_STEPS: usize = 500;

/// What is wrong with the template that is being read.
type Fault = String;

/// What a title and a link to it have in common: "Waste is dear" and `#waste-is-dear` both give `wasteisdear`.
fn anchor(title: &str) -> String {
    title.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The number of the step that each anchor names. As on GitHub, the second step with the same title is `#title-1`.
fn step_numbers(events: &[&Event<'_>]) -> HashMap<String, usize> {
    let (mut titles, mut text, mut depth) = (Vec::new(), String::new(), 0);
    for event in events {
        match event {
            Event::Start(Tag::BlockQuote(_) | Tag::Item) => depth += 1,
            Event::End(TagEnd::BlockQuote(_) | TagEnd::Item) => depth -= 1,
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::End(TagEnd::Heading(level)) if depth == 0 && *level != HeadingLevel::H1 => {
                titles.push(anchor(&text))
            }
            Event::Text(piece) | Event::Code(piece) | Event::InlineMath(piece) | Event::InlineHtml(piece) => {
                text += piece
            }
            _ => {}
        }
    }
    let (mut numbers, mut repeats) = (HashMap::new(), HashMap::new());
    for (title, number) in titles.into_iter().zip(1..) {
        let earlier: &mut usize = repeats.entry(title.clone()).or_default();
        numbers.insert(if *earlier == 0 { title } else { format!("{title}{earlier}") }, number);
        *earlier += 1;
    }
    numbers
}

/// Adds `span` to `line`. It is joined to the last span if both are plain words, and both or neither are bold.
fn append(line: &mut Line, span: Span) {
    match line.last_mut() {
        Some(last) if (last.style, span.style) == (Style::Words, Style::Words) && last.strong == span.strong => {
            last.text += &span.text;
        }
        _ => line.push(span),
    }
}

/// Appends a paragraph to `line` after a space, for a place that can hold only one paragraph.
fn run_on(line: &mut Line, paragraph: Line) {
    let space = (!line.is_empty()).then(|| Span::new(" ", Style::Words));
    space.into_iter().chain(paragraph).for_each(|span| append(line, span));
}

/// An item of a list of choices: its text, a dash, and why it is right or wrong.
fn choice(is_right: bool, item: Vec<Block>) -> Result<Choice, Fault> {
    let mut text = Line::new();
    for block in item {
        let Block::Paragraph(paragraph) = block else { return Err("a choice can hold only paragraphs".into()) };
        run_on(&mut text, paragraph);
    }
    let dash = text.iter().enumerate().find_map(|(at, span)| Some((at, span.text.split_once(" — ")?)));
    let Some((at, (before, after))) = dash else { return Ok(Choice { is_right, text, why: Line::new() }) };
    let (before, after) = (before.to_string(), after.to_string());
    let mut why = text[at..].to_vec();
    text.truncate(at + 1);
    (text[at].text, why[0].text) = (before, after);
    Ok(Choice { is_right, text, why })
}

/// Whether `event` belongs to running text, and not to the blocks around it.
fn is_inline(event: &Event<'_>) -> bool {
    let is_span = |tag| matches!(tag, TagEnd::Strong | TagEnd::Emphasis | TagEnd::Link | TagEnd::Image);
    match event {
        Event::Start(tag) => is_span(tag.to_end()),
        Event::End(tag) => is_span(*tag),
        other => *other != Event::Rule,
    }
}

/// A link or an image whose text is being read.
struct Target {
    destination: String,
    title: String,
    /// The text before it.
    before: Line,
}

/// Reads one template into the lesson.
struct Reader<'a> {
    events: std::iter::Peekable<std::vec::IntoIter<Event<'a>>>,
    draw: &'a dyn Fn(&str) -> Option<Picture>,
    step_numbers: &'a HashMap<String, usize>,
    parts: &'a mut Vec<Part>,
    /// Whether the box that began the open list item is ticked, if it has a box.
    tick: Option<bool>,
    notices: Vec<String>,
}

impl Reader<'_> {
    fn part(&mut self) -> Result<&mut Part, Fault> {
        self.parts.last_mut().ok_or_else(|| "the lesson must begin with a part: # Title".into())
    }

    fn step(&mut self) -> Result<&mut Step, Fault> {
        let Part { title, steps, .. } = self.part()?;
        steps.last_mut().ok_or_else(|| format!("only a paragraph may come before {title:?}'s first step"))
    }

    /// Makes a Markdown image the picture of the current step, wherever in the step it stands.
    fn add_figure(&mut self, name: String, caption: Line, prompt: &str) -> Result<(), Fault> {
        let picture = (self.draw)(&name).ok_or_else(|| format!("there is no picture {name:?}"))?;
        let step = self.step()?;
        match step.figure.replace(Figure { name, picture, caption, prompt: styled(prompt) }) {
            Some(_) => Err(format!("{:?} has two pictures, and a step has room for one", step.title)),
            None => Ok(()),
        }
    }

    /// What follows a link's text: the number of its step, or its address.
    fn after_link(&mut self, destination: &str, text: &str) -> String {
        match (destination.starts_with('#'), self.step_numbers.get(&anchor(destination))) {
            (true, Some(number)) => format!("\u{a0}{number}"),
            (true, None) => {
                self.notices.push(format!("the lesson has no step {destination}, so the link to it shows no number"));
                String::new()
            }
            (false, _) if destination == text => String::new(),
            (false, _) => format!(" ({destination})"),
        }
    }

    /// The running text up to the next beginning or end of a block.
    fn line(&mut self) -> Result<Line, Fault> {
        let (mut line, mut targets, mut emphases) = (Line::new(), Vec::<Target>::new(), 0);
        while let Some(event) = self.events.next_if(is_inline) {
            let strong = emphases > 0;
            let span = |text: &str, style| Span { text: text.replace('\n', " "), style, strong };
            match event {
                Event::Text(text) => append(&mut line, span(&text, Style::Words)),
                Event::Html(text) | Event::InlineHtml(text) => {
                    let text = text.replace(comments::EMPTY, "");
                    if text.contains(comments::OPENING) {
                        return Err("a comment follows one that holds a lone backtick or fence; take that out".into());
                    } else if !text.trim().is_empty() {
                        self.notices.push("HTML other than a comment is shown to the reader as text".into());
                        append(&mut line, span(&text, Style::Words));
                    }
                }
                Event::SoftBreak | Event::HardBreak => append(&mut line, span(" ", Style::Words)),
                Event::InlineMath(text) | Event::DisplayMath(text) => append(&mut line, span(&text, Style::Math)),
                Event::Code(text) => append(&mut line, span(&text, Style::Code)),
                Event::TaskListMarker(tick) => self.tick = Some(tick),
                Event::Start(Tag::Strong | Tag::Emphasis) => emphases += 1,
                Event::End(TagEnd::Strong | TagEnd::Emphasis) => emphases -= 1,
                Event::Start(Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. }) => {
                    let before = std::mem::take(&mut line);
                    targets.push(Target { destination: dest_url.into_string(), title: title.into_string(), before });
                }
                Event::End(end) => {
                    let Some(Target { destination, title, before }) = targets.pop() else { continue };
                    let text = std::mem::replace(&mut line, before);
                    if end == TagEnd::Image {
                        self.add_figure(destination, text, &title)?;
                    } else {
                        let after = span(&self.after_link(&destination, &unstyled(&text)), Style::Words);
                        text.into_iter().chain([after]).for_each(|span| append(&mut line, span));
                    }
                }
                _ => {}
            }
        }
        Ok(line)
    }

    /// Reads the text of a block that has just begun, and then the event that ends the block.
    fn closed_line(&mut self) -> Result<Line, Fault> {
        let line = self.line();
        self.events.next();
        line
    }

    /// Reads the next event, and says whether it begins a child of the open block. If not, it was the block's end.
    fn next_child(&mut self) -> bool {
        matches!(self.events.next(), Some(Event::Start(_)))
    }

    /// The lines of a code block that has just begun, unless it has none.
    fn formulas(&mut self) -> Option<Block> {
        let mut text = String::new();
        while let Some(Event::Text(piece)) = self.events.next() {
            text += &piece;
        }
        let lines = text.lines().filter(|line| line.trim() != comments::EMPTY).map(String::from).collect_vec();
        (!lines.is_empty()).then_some(Block::Formulas(lines))
    }

    fn table(&mut self) -> Result<Block, Fault> {
        let mut rows = Vec::new();
        while self.next_child() {
            let mut cells = Vec::new();
            while self.next_child() {
                cells.push(self.closed_line()?);
            }
            rows.push(cells);
        }
        Ok(Block::Table(rows))
    }

    /// Reads a list that has just begun. If its items have tick boxes, they are the choices of a question, whose text
    /// is taken from the end of the `earlier` blocks.
    fn list(&mut self, start: Option<u64>, earlier: &mut Vec<Block>, depth: usize) -> Result<Block, Fault> {
        let (outer_tick, mut ticks, mut items) = (self.tick.take(), Vec::new(), Vec::new());
        while self.next_child() {
            items.push(self.inner_blocks(depth)?);
            ticks.push(self.tick.take());
        }
        self.tick = outer_tick;
        if ticks.iter().all(Option::is_none) {
            return Ok(Block::List { start, items });
        }
        let Some(Block::Paragraph(text)) = earlier.pop().filter(|_| depth == 0) else {
            return Err("a list of choices must follow its question, outside any other list or quote".into());
        };
        let choices = ticks.into_iter().zip(items).map(|(tick, item)| choice(tick == Some(true), item));
        Ok(Block::Question { text, choices: choices.try_collect()? })
    }

    /// Reads the blocks of a list item or a quote that has just begun at `depth`, and then the event that ends it.
    fn inner_blocks(&mut self, depth: usize) -> Result<Vec<Block>, Fault> {
        if depth == MOST_DEPTH {
            return Err(format!("lists and quotes lie more than {MOST_DEPTH} deep"));
        }
        let mut blocks = Vec::new();
        self.read_blocks(&mut blocks, depth + 1)?;
        self.events.next();
        Ok(blocks)
    }

    /// Adds blocks up to the next step or part, or to the end of the list item or quote that holds them. A heading
    /// inside one of those begins no step, and is a bold line.
    fn read_blocks(&mut self, blocks: &mut Vec<Block>, depth: usize) -> Result<(), Fault> {
        let is_boundary = |event: &Event<'_>| match event {
            Event::Start(Tag::Heading { .. }) => depth == 0,
            other => matches!(other, Event::End(_)),
        };
        let warning = |block| if let Block::Paragraph(text) = block { Block::Warning(text) } else { block };
        loop {
            // The text of a tight list's item, and of a paragraph that has just begun.
            let text = self.line()?;
            if !unstyled(&text).trim().is_empty() {
                blocks.push(Block::Paragraph(text));
            }
            if self.events.next_if(|event| matches!(event, Event::End(TagEnd::Paragraph | TagEnd::HtmlBlock))).is_some()
            {
                continue;
            }
            match self.events.next_if(|event| !is_boundary(event)) {
                Some(Event::Start(Tag::CodeBlock(_))) => blocks.extend(self.formulas()),
                Some(Event::Start(Tag::Heading { .. })) => {
                    blocks.push(Block::Paragraph(self.closed_line()?.into_iter().map(Span::bold).collect()));
                }
                Some(Event::Start(Tag::Table(_))) => blocks.push(self.table()?),
                Some(Event::Start(Tag::BlockQuote(_))) => {
                    blocks.extend(self.inner_blocks(depth)?.into_iter().map(warning))
                }
                Some(Event::Start(Tag::List(start))) => {
                    let list = self.list(start, blocks, depth)?;
                    blocks.push(list);
                }
                Some(_) => {}
                None => return Ok(()),
            }
        }
    }

    /// Reads up to the next heading. Paragraphs before a part's first step are its reminder.
    fn read_body(&mut self) -> Result<(), Fault> {
        let mut blocks = Vec::new();
        self.read_blocks(&mut blocks, 0)?;
        for block in blocks {
            match block {
                Block::Paragraph(text) | Block::Warning(text) if self.part()?.steps.is_empty() => {
                    run_on(&mut self.part()?.reminder, text);
                }
                block => self.step()?.blocks.push(block),
            }
        }
        Ok(())
    }

    fn read(&mut self) -> Result<(), Fault> {
        self.read_body()?;
        while let Some(Event::Start(Tag::Heading { level, .. })) = self.events.next() {
            let title = unstyled(&self.closed_line()?);
            if level == HeadingLevel::H1 {
                self.parts.push(Part { title, reminder: Line::new(), steps: Vec::new() });
            } else {
                let number = self.parts.iter().map(|part| part.steps.len()).sum::<usize>() + 1;
                if number.max(self.parts.len()) > MOST_STEPS {
                    return Err(format!("the lesson has more than {MOST_STEPS} steps or parts"));
                }
                self.part()?.steps.push(Step { number: Some(number), title, blocks: Vec::new(), figure: None });
            }
            self.read_body()?;
        }
        Ok(())
    }
}

/// The lesson's parts, and notices for whoever wrote the templates. `draw` gives the picture of a name.
///
/// Each template is a Markdown document of its own, so that a fence left open in one cannot swallow the next.
pub(super) fn parts(
    templates: &[Template],
    draw: &dyn Fn(&str) -> Option<Picture>,
) -> Result<(Vec<Part>, Vec<String>), ProseError> {
    let invalid = |name: &str, fault: &str| ProseError::Invalid(format!("{name}: {fault}"));
    let uncommented = |Template { name, text }: &Template| {
        without_comments(text, OPTIONS).ok_or_else(|| invalid(name, "a comment is opened with <!-- and never closed"))
    };
    let texts: Vec<String> = templates.iter().map(uncommented).try_collect()?;
    let events = texts.iter().map(|text| Parser::new_ext(text, OPTIONS).collect_vec()).collect_vec();
    let step_numbers = &step_numbers(&events.iter().flatten().collect_vec());

    let (mut parts, mut notices) = (Vec::new(), Vec::new());
    for (Template { name, .. }, events) in templates.iter().zip(events) {
        let events = events.into_iter().peekable();
        let mut reader = Reader { events, draw, step_numbers, parts: &mut parts, tick: None, notices: Vec::new() };
        reader.read().map_err(|fault| invalid(name, &fault))?;
        notices.extend(reader.notices.iter().unique().map(|notice| format!("{name}: {notice}")));
    }
    match parts.iter().all(|part| part.steps.is_empty()) {
        true => Err(ProseError::Invalid("the lesson has no step: ## Title".into())),
        false => Ok((parts, notices)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::document::{Assets, Document, Format, Layout};
    use crate::render::drawing::Scene;

    fn read(texts: &[&str]) -> Result<(Vec<Part>, Vec<String>), String> {
        let templates = texts.iter().map(|&text| Template { name: "own.md", text: text.into() }).collect_vec();
        let draw = |name: &str| (name == "blank").then(|| Picture { wide: Scene::default(), narrow: Scene::default() });
        parts(&templates, &draw).map_err(|error| error.to_string())
    }

    /// What becomes of a step's Markdown, as Markdown again.
    fn rewritten(body: &str) -> String {
        let (parts, _) = read(&[&format!("# Part\n## Step\n{body}")]).unwrap();
        let (title, name, assets) = (String::new(), String::new(), Assets::default());
        let document = Document { title, about: "", name, parts, source: None, layout: Layout::Slides, assets };
        document.write(Format::Markdown).split_once("1. Step").unwrap().1.trim().replace('\u{a0}', " ")
    }

    #[test]
    fn a_comment_is_never_shown() {
        for (body, shown) in [
            ("<!-- note -->", ""),
            ("a <!-- note --> b<!-- note -->c", "a bc"),
            ("a\n<!-- note\n\n## note\n-->\nb", "a\n\nb"),
            ("a <!-- note\n\n- note --> b", "a b"),
            ("<!-- note --> **a** <!-->b<!---> c", "**a** b c"),
            ("- a <!-- note -->\n- <!-- note --> b\n  <!-- note -->\n- c", "- a\n- b\n- c"),
            ("a\n\n    <!-- note -->\n\n$5 <!-- 6$ -->", "a\n\n\\$5"),
            ("> <!-- note -->\n> a", "> a"),
            ("| a |\n|---|\n| b <!-- note | note --> |", "| a |\n|---|\n| b |"),
            ("## Two <!-- note -->\n[step](#two)", "### 2. Two\n\nstep 2"),
            ("`<!-- a -->` \\<!-- b", "`<!-- a -->` \\<\\!-- b"),
            ("```\n<!-- a\n```", "```text\n<!-- a\n```"),
        ] {
            assert_eq!(rewritten(body), shown, "{body}");
        }
    }

    #[test]
    fn a_link_has_the_number_of_its_step_however_headings_are_written() {
        for (body, number) in [
            ("Other\n-----\n## The goal", 3),
            ("The\ngoal\n---", 2),
            ("Other\n=====\n## The goal", 2),
            ("```\n## x\n```\n## The goal", 2),
            ("> ## x\n\n- ## y\n## The goal", 2),
            ("<!--\n## x\n-->\n## The goal", 2),
            ("##x\n\n   ## Other\n### The *goal* ##", 3),
            ("## The-`goal`!\n## The goal", 2),
        ] {
            let text = rewritten(&format!("[step](#the-goal)\n\n{body}"));
            assert!(
                text.starts_with(&format!("step {number}\n")) && text.contains(&format!("{number}. The")),
                "{text}"
            );
        }
        assert!(rewritten("[step](#step-1)\n## Step").starts_with("step 2"));
        assert_eq!(read(&["# A\n## B\n```", "## C"]).unwrap().0[0].steps.len(), 2);
    }

    #[test]
    fn a_link_to_no_step_and_html_get_a_notice() {
        assert_eq!(rewritten("See [the step](#gone), <https://a.example>."), "See the step, https://a.example.");
        let (_, notices) = read(&["# A\n## B\n[step](#gone) [step](#gone) [step](#b) <br> <br>"]).unwrap();
        assert!(notices.len() == 2 && notices[0].starts_with("own.md: the lesson has no step #gone"), "{notices:?}");
        assert!(read(&["# A\n## B\n<!-- note -->"]).unwrap().1.is_empty());
    }

    #[test]
    fn lists_and_emphasis_keep_their_structure() {
        for body in
            ["- a\n\n  b\n- c", "3. a\n4. b", "0. a", "- a\n\n  9. b\n  10. c", "- a\n\n  > b\n\n  ```text\n  c\n  ```"]
        {
            assert_eq!(rewritten(body), body);
        }
        assert_eq!(rewritten("**a *b* c** d *e **f** g*"), "**a b c** d **e f g**");
        assert_eq!(rewritten("> ## a\n> b"), "> **a**\n\n> b");
        assert_eq!(rewritten("> a\n> > b\n>\n> c\n\nd"), "> a\n\n> b\n\n> c\n\nd");
        assert!(rewritten("Which?\n- [ ] a\n\n  b — c\n- [x] d — e\n\n  f").contains("(a) a b\n- (b) d\n"));
        assert_eq!(unstyled(&read(&["# A\nb\n\nc\n## D"]).unwrap().0[0].reminder), "b c");
    }

    #[test]
    fn a_template_that_cannot_be_a_lesson_is_refused_with_its_cause() {
        for (markdown, cause) in [
            ("Hello", "must begin with a part"),
            ("# A\n\n- b", "only a paragraph may come before"),
            ("# A\n## B\n![](nothing)", "no picture \"nothing\""),
            ("# A\n## B\n![](blank) ![](blank)", "two pictures"),
            ("# A\n## B\n- [x] c", "must follow its question"),
            ("# A\n## B\nc\n- [x] d\n  - e", "only paragraphs"),
            ("# A\n## B\nc <!--\n```\n-->\n\n<!-- d -->", "a lone backtick or fence"),
            ("# A\n## B\nc <!-- d", "own.md: a comment is opened"),
            (&format!("# A\n## B\n{} c", ">".repeat(100_000)), "more than 4 deep"),
            (&format!("# A\n{}", "## B\n".repeat(501)), "more than 500 steps"),
            ("# A", "has no step"),
        ] {
            let fault = read(&[markdown]).err().unwrap();
            assert!(fault.contains(cause), "{fault}");
        }
    }
}
