//! Walks through the sections of an MPS file.

use super::columns::Cursor;
use super::fields::{Layout, Line};
use super::rows::{Rows, SetChoice};
use super::{COMMENT, Section};
use crate::format::diagnostic::quoted;
use crate::format::notes::{self, Note};
use crate::format::read::{Draft, Parsed, Problem};
use crate::model::Sense;

pub(super) struct Parser<'a> {
    text: &'a str,
    pub layout: Layout,
    pub draft: Draft<'a>,
    pub rows: Rows<'a>,
    pub cursor: Cursor<'a>,
    pub right_side_set: SetChoice<'a>,
    pub range_set: SetChoice<'a>,
    pub bound_set: SetChoice<'a>,
    /// The columns that were given a negative upper bound, and where.
    pub negative_uppers: Vec<(u32, &'a str)>,
    sense: Option<Sense>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, layout: Layout) -> Self {
        Self {
            text,
            layout,
            draft: Draft::sized_for(text),
            rows: Rows::default(),
            cursor: Cursor::default(),
            right_side_set: SetChoice::new("RHS"),
            range_set: SetChoice::new("RANGES"),
            bound_set: SetChoice::new("BOUNDS"),
            negative_uppers: Vec::new(),
            sense: None,
        }
    }

    pub fn parse(mut self) -> Parsed<'a, Draft<'a>> {
        let (mut rest, mut line, mut section) = (self.text, Line::default(), Section::Name);
        while section != Section::End {
            if rest.is_empty() {
                let content = self.text.trim_end();
                return Err(Problem::new(
                    &content[content.len()..],
                    "the file ends without `ENDATA`; it may be cut short",
                ));
            }
            rest = line.split_off(rest, self.layout);
            if line.fields().is_empty() || line.text.starts_with(COMMENT) {
                continue;
            }
            match Self::section_opened_by(&line, section) {
                Some(opened) => section = self.open(opened, &line)?,
                None => self.record(section, &mut line)?,
            }
        }
        if let Some(extra) = rest.lines().find(|line| !line.trim().is_empty() && !line.starts_with(COMMENT)) {
            self.draft.warnings.add(extra.trim(), "the text after `ENDATA` is ignored");
        }
        self.finish_rows()?;
        self.finish_bounds();
        self.read_head_comments();
        Ok(self.draft)
    }

    #[inline]
    fn section_opened_by(line: &Line<'a>, current: Section) -> Option<Section> {
        if line.is_indented() {
            return None;
        }
        // A free file need not indent its records, and a set is often named like its section.
        let is_record = |word| word == current && word != Section::Name && line.fields().len() > 2 && !line.has_dollar;
        Section::named(line.fields()[0]).filter(|&word| !is_record(word))
    }

    fn open(&mut self, section: Section, line: &Line<'a>) -> Parsed<'a, Section> {
        let argument = line.argument();
        match section {
            Section::Name if !self.rows.is_empty() => {
                return Err(Problem::new(
                    line.fields()[0],
                    "`NAME` stands before `ROWS`; is `ENDATA` missing above it?",
                ));
            }
            Section::Name => self.draft.name = Draft::checked_name(argument)?,
            Section::Unsupported(_) => {}
            _ if argument.is_empty() || argument.starts_with('$') => {}
            Section::Sense => self.set_sense(line.fields()[1])?,
            Section::ObjectiveName => self.name_objective(argument)?,
            _ if line.fields().len() > 2 && section != Section::End => {
                return Err(Problem::new(argument, "a record cannot share the line of a section word"));
            }
            _ => self.draft.warnings.add_about("section lines", argument, "the text after the section word is ignored"),
        }
        Ok(section)
    }

    #[inline]
    fn record(&mut self, section: Section, line: &mut Line<'a>) -> Parsed<'a> {
        if line.has_dollar {
            self.drop_comment(section, line);
        }
        match (section, line.fields()) {
            (Section::Columns, _) => self.column_record(line),
            (Section::Rows, _) => self.row_record(line),
            (Section::RightSides | Section::Ranges, _) => self.side_record(section, line),
            (Section::Bounds, _) => self.bound_record(line),
            (Section::Sense, [word]) => self.set_sense(word),
            (Section::ObjectiveName, [name]) => self.name_objective(name),
            (Section::Unsupported(feature), _) => Err(Problem::unsupported(line.text.trim(), feature)),
            _ => Err(line.misshapen("a section word in column 1, such as `NAME` or `ROWS`")),
        }
    }

    /// `$` starts a comment where the record could end, unless it starts a known name.
    fn drop_comment(&self, section: Section, line: &mut Line<'a>) {
        let shortest = if matches!(section, Section::Sense | Section::ObjectiveName) { 1 } else { 2 };
        let is_name = |field| self.rows.find(field).is_some() || self.draft.find_column(field).is_some();
        let mut later_fields = line.fields().iter().skip(shortest);
        if let Some(data) = later_fields.position(|field| field.starts_with('$') && !is_name(field)) {
            line.keep_fields(shortest + data);
        }
    }

    fn set_sense(&mut self, word: &'a str) -> Parsed<'a> {
        let sense = match word.to_ascii_uppercase().as_str() {
            "MAX" | "MAXIMIZE" | "MAXIMISE" => Sense::Maximize,
            "MIN" | "MINIMIZE" | "MINIMISE" => Sense::Minimize,
            _ => return Err(Problem::new(word, format_args!("expected `MAX` or `MIN`, not {}", quoted(word)))),
        };
        if self.sense.replace(sense).is_some_and(|earlier| earlier != sense) {
            return Err(Problem::new(word, "this contradicts the earlier `OBJSENSE`"));
        }
        self.draft.sense = sense;
        Ok(())
    }

    fn read_head_comments(&mut self) {
        for comment in notes::head_comments(self.text, COMMENT) {
            if comment.trim_end() == "SENSE:Maximize" && self.sense.is_none() {
                (self.sense, self.draft.sense) = (Some(Sense::Maximize), Sense::Maximize);
                let cause =
                    "the objective is maximised, as this comment of PuLP's says; most other solvers minimise it";
                self.draft.warnings.add(comment, cause);
            }
            self.draft.notes.extend(Note::parse(comment));
        }
    }
}
