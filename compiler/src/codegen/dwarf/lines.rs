//! The line table: which line of the source each instruction belongs to.

use gimli::LineEncoding;
use gimli::write::{LineProgram, LineString};

use super::{Described, ENCODING, Writer};
use crate::ir::Purpose;
use crate::source::{FileId, Span};

impl Writer<'_> {
    /// Writes the table of the unit called `name`.
    pub(super) fn lines(&mut self, name: &str, functions: &[Described]) {
        let [folder, name] =
            [self.subject.folder, name].map(|text| LineString::String(text.into()));
        self.dwarf.unit.line_program =
            LineProgram::new(ENCODING, LineEncoding::default(), folder, None, name, None);
        functions.iter().for_each(|&function| self.sequence(function));
    }

    /// The number that the table gives a source.
    pub(super) fn file(&mut self, id: FileId) -> gimli::write::FileId {
        let table = &mut self.dwarf.unit.line_program;
        let name = self.subject.sources.file(id).name.as_str();
        let add =
            || table.add_file(LineString::String(name.into()), table.default_directory(), None);
        *self.files.entry(id).or_insert_with(add)
    }

    /// The first row holds the heading's code, which stores the parameters. A debugger that is told
    /// to stop in the procedure stops at the second. After that, there is a row for each new line.
    fn sequence(&mut self, Described { code, start }: Described) {
        let (module, sources) = (self.subject.module, self.subject.sources);
        let function = &module.functions[code.id];
        // A breakpoint on a line should not stop again whenever an actual on that line is evaluated.
        let has_statements = matches!(function.purpose, Purpose::Program | Purpose::Procedure);
        self.dwarf.unit.line_program.begin_sequence(Some(start));
        self.row(0, module.sites[function.site].span, has_statements, false);

        let mut previous = None;
        for (range, mark) in
            code.stretches.iter().skip_while(|(_, mark)| mark.site == function.site)
        {
            let Some(span) = module.visible_span(mark.site) else { continue };
            let is_statement = has_statements && mark.fault.is_none();
            let line = (span.file, sources.location(span).line, is_statement);
            if previous != Some(line) {
                self.row(range.start, span, is_statement, previous.is_none());
                previous = Some(line);
            }
        }
        self.dwarf.unit.line_program.end_sequence(code.size.into());
    }

    fn row(&mut self, offset: u32, span: Span, is_statement: bool, starts_body: bool) {
        let (file, at) = (self.file(span.file), self.subject.sources.location(span));
        let table = &mut self.dwarf.unit.line_program;
        let row = table.row();
        (row.address_offset, row.file) = (offset.into(), file);
        (row.line, row.column) = (at.line.into(), at.column.into());
        (row.is_statement, row.prologue_end) = (is_statement, starts_body);
        table.generate_row();
    }
}
