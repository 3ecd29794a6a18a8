//! Closure conversion: what lies in each frame, and which functions need a static link.
//!
//! A function's frame holds those of its variables that the optimiser left in memory, a byte for
//! each label whose value is taken, and a word for each closure over it. The program has one
//! activation, so its frame is static and is reached without a link.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::ir::{FunctionId, Module, Op, TableId, VariableId, VariableKind};

/// Where a frame keeps the address of its parent's.
pub(super) const LINK_OFFSET: i32 = 0;

/// A place in the frame of `owner`, or with none in the static frame.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub owner: Option<FunctionId>,
    pub offset: i32,
}

#[derive(Clone, Default)]
pub(super) struct Frame {
    pub size: u32,
    /// The function is given the address of its parent's frame, before its parameters.
    pub takes_link: bool,
    /// It keeps that at `LINK_OFFSET`, for the functions inside it.
    pub keeps_link: bool,
    /// It is an entry of this table. It is then always given the record, in place of a link.
    pub table: Option<TableId>,
}

#[derive(Default)]
pub(super) struct Layout {
    pub frames: SecondaryMap<FunctionId, Frame>,
    pub static_size: u32,
    pub variables: FxHashMap<VariableId, Slot>,
    /// The records of the closures that use a frame. The others are constants.
    pub records: FxHashMap<TableId, Slot>,
    /// The tables in use, in a fixed order.
    pub tables: Vec<TableId>,
}

impl Layout {
    pub fn new(module: &Module, live: &[FunctionId], link_all: bool) -> Self {
        let mut planner = Planner {
            module,
            layout: Layout::default(),
            users: SecondaryMap::new(),
            linked: Vec::new(),
        };
        let (variables, tables) = planner.gather(live);
        if link_all {
            for &id in live {
                module.ancestry(id).for_each(|outer| planner.reach(id, Some(outer)));
                let frame = &mut planner.layout.frames[id];
                frame.keeps_link = frame.takes_link;
            }
        }
        while let Some(linked) = planner.linked.pop() {
            for user in std::mem::take(&mut planner.users[linked]) {
                planner.reach(user, module.functions[linked].parent);
            }
        }
        planner.place(live, &variables, tables);
        planner.layout
    }

    /// Whether calls of `id` pass a link or a record before the parameters.
    pub fn has_context(&self, id: FunctionId) -> bool {
        self.frames[id].takes_link || self.frames[id].table.is_some()
    }
}

struct Planner<'a> {
    module: &'a Module,
    layout: Layout,
    /// Who calls each function or makes a closure of it, and so must supply its link.
    users: SecondaryMap<FunctionId, Vec<FunctionId>>,
    /// Functions found to take a link, whose users have not been told.
    linked: Vec<FunctionId>,
}

impl Planner<'_> {
    fn gather(&mut self, live: &[FunctionId]) -> (Vec<VariableId>, Vec<TableId>) {
        let module = self.module;
        let (mut variables, mut tables) = (Vec::new(), Vec::new());
        for &id in live {
            module.functions[id].for_each_op(|op| {
                module.functions_named(op).for_each(|named| self.users[named].push(id));
                match op {
                    Op::Load(variable) | Op::Store(variable) | Op::Label(variable) => {
                        variables.push(variable);
                        self.reach(id, module.variables[variable].owner);
                    }
                    Op::Closure(table) | Op::Record(table) => tables.push(table),
                    _ => {}
                }
            });
        }
        variables.sort_unstable();
        variables.dedup();
        tables.sort_unstable();
        tables.dedup();
        (variables, tables)
    }

    fn dynamic(&self, owner: Option<FunctionId>) -> Option<FunctionId> {
        owner.filter(|&owner| Some(owner) != self.module.main)
    }

    /// Links the frames from that of `from` out to that of `owner`.
    fn reach(&mut self, from: FunctionId, owner: Option<FunctionId>) {
        let Some(owner) = self.dynamic(owner) else { return };
        for between in self.module.ancestry(from).take_while(|&outer| outer != owner) {
            let frame = &mut self.layout.frames[between];
            frame.keeps_link |= between != from;
            if !std::mem::replace(&mut frame.takes_link, true) {
                self.linked.push(between);
            }
        }
    }

    fn place(&mut self, live: &[FunctionId], variables: &[VariableId], tables: Vec<TableId>) {
        let module = self.module;
        for &id in live {
            if self.layout.frames[id].keeps_link {
                self.take(Some(id), 8);
            }
        }
        for &table in &tables {
            let entries = || module.tables[table].functions();
            entries().for_each(|entry| self.layout.frames[entry].table = Some(table));
            if entries().any(|entry| self.layout.frames[entry].takes_link) {
                let slot = self.take(module.table_owner(table), 8);
                self.layout.records.insert(table, slot);
            }
        }
        self.layout.tables = tables;
        for size in [8, 1] {
            for &id in variables {
                let variable = &module.variables[id];
                if variable.kind != VariableKind::Runtime && variable.ty.element_size() == size {
                    let slot = self.take(variable.owner, size as u32);
                    self.layout.variables.insert(id, slot);
                }
            }
        }
    }

    fn take(&mut self, owner: Option<FunctionId>, bytes: u32) -> Slot {
        let owner = self.dynamic(owner);
        let size = match owner {
            Some(owner) => &mut self.layout.frames[owner].size,
            None => &mut self.layout.static_size,
        };
        *size += bytes;
        Slot { owner, offset: (*size - bytes).cast_signed() }
    }
}
