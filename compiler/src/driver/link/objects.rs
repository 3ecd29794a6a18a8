//! Reads the objects and archives of a link, and works out which of them the linker will take.

use std::fs;
use std::path::Path;

use object::read::archive::ArchiveFile;
use object::{Object as _, ObjectKind, ObjectSection, ObjectSymbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostics::printable;
use crate::driver::failure::{Failure, Outcome};
use crate::driver::headings::{self, Heading};
use crate::driver::target::Target;

/// What a60c needs to know of one object file.
pub struct Object {
    /// What messages call it. The object of the sources in this call has no name.
    pub name: Option<String>,
    /// The global symbols that it defines.
    pub defined: Vec<String>,
    /// Those that it needs.
    pub undefined: Vec<String>,
    /// Whether a60c made it.
    pub is_algol: bool,
    /// The ALGOL procedures that it exports and imports.
    pub headings: Vec<Heading>,
}

impl Object {
    /// Whether it holds an ALGOL program or C's `main`.
    pub fn holds_main(&self) -> bool {
        self.defined.iter().any(|symbol| symbol == "main")
    }
}

/// The inputs of a link.
pub struct Objects {
    target: Target,
    named: Vec<Object>,
    /// The members of archives, which are linked only if they are needed.
    members: Vec<Object>,
}

impl Objects {
    /// No inputs yet.
    pub fn new(target: Target) -> Self {
        Objects { target, named: Vec::new(), members: Vec::new() }
    }

    /// Adds an object.
    pub fn add(&mut self, name: Option<String>, bytes: &[u8]) -> Outcome {
        let object = self.read(name, bytes)?;
        self.named.extend(object);
        Ok(())
    }

    /// Adds an object or an archive.
    pub fn add_file(&mut self, path: &Path, name: String) -> Outcome {
        let read = |path: &Path| fs::read(path).map_err(|error| Failure::file("read", path, error));
        let bytes = read(path)?;
        let Ok(archive) = ArchiveFile::parse(&*bytes) else { return self.add(Some(name), &bytes) };
        for member in archive.members().map_while(Result::ok) {
            let member_name = String::from_utf8_lossy(member.name());
            let full_name = Some(format!("{name}({})", printable(&member_name)));
            let object = if member.is_thin() {
                self.read(full_name, &read(&path.with_file_name(&*member_name))?)?
            } else {
                self.read(full_name, member.data(&*bytes).unwrap_or_default())?
            };
            self.members.extend(object);
        }
        Ok(())
    }

    /// What is not a relocatable ELF file is left for the linker to judge.
    fn read(&self, name: Option<String>, bytes: &[u8]) -> Outcome<Option<Object>> {
        let Ok(file) = object::File::parse(bytes) else { return Ok(None) };
        let refuse = |why: String| {
            let name = name.as_deref().unwrap_or_default();
            Failure::Build(format!("cannot link {name}: {}", printable(&why)) + RECOMPILE)
        };
        if file.kind() != ObjectKind::Relocatable {
            return Ok(None);
        }
        if file.architecture() != self.target.architecture() {
            return Err(refuse(format!("it is not compiled for {}", self.target.triple())));
        }
        let section = file.section_by_name(headings::SECTION);
        let is_algol = section.is_some();
        let headings = match section {
            Some(section) => headings::parse(section.data().unwrap_or_default())
                .map_err(|why| refuse(why.to_string()))?,
            None => Vec::new(),
        };
        let (mut defined, mut undefined) = (Vec::new(), Vec::new());
        for symbol in file.symbols().filter(|symbol| symbol.is_global()) {
            let name = symbol.name().unwrap_or_default().to_owned();
            if !symbol.is_undefined() {
                defined.push(name);
            } else if !symbol.is_weak() {
                undefined.push(name);
            }
        }
        Ok(Some(Object { name, defined, undefined, is_algol, headings }))
    }

    /// The objects that are named, and the members that they need directly or through others.
    pub fn resolve(&self) -> Vec<&Object> {
        let mut providers: FxHashMap<&str, &Object> = FxHashMap::default();
        for member in &self.members {
            for symbol in &member.defined {
                providers.entry(symbol).or_insert(member);
            }
        }
        let mut linked: Vec<&Object> = self.named.iter().collect();
        let mut defined = defined_by(&linked);
        let mut needed: Vec<&str> = vec!["main"];
        needed.extend(linked.iter().flat_map(|object| &object.undefined).map(String::as_str));
        while let Some(symbol) = needed.pop() {
            if let Some(member) = providers.get(symbol).filter(|_| !defined.contains(symbol)) {
                linked.push(member);
                defined.extend(member.defined.iter().map(String::as_str));
                needed.extend(member.undefined.iter().map(String::as_str));
            }
        }
        linked
    }
}

const RECOMPILE: &str = "\nhelp: compile its source again, with this a60c and the same --target";

/// Every symbol that one of `objects` defines.
pub fn defined_by<'a>(objects: &[&'a Object]) -> FxHashSet<&'a str> {
    objects.iter().flat_map(|object| &object.defined).map(String::as_str).collect()
}
