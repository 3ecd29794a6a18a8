//! The copy rule: a procedure's body with fresh variables, labels and inner functions.

use rustc_hash::FxHashMap;

use crate::ir::{
    Block, Edge, Function, FunctionId, Instruction, Module, Op, Site, SiteData, TableId,
    Terminator, Type, Value, Variable, VariableId,
};

/// A copy of `body`, the code of `source`, in which all that belongs to `source` is made anew
/// and belongs to `owner`.
pub(crate) fn instantiate(
    module: &mut Module,
    source: FunctionId,
    body: &Function,
    owner: FunctionId,
) -> Function {
    let (variables, tables, copies) = Default::default();
    let owners = FxHashMap::from_iter([(source, owner)]);
    let mut renamer = Renamer { module, owners, copies, variables, tables, pending: Vec::new() };
    let body = renamer.rename(body.clone());
    while let Some(copy) = renamer.pending.pop() {
        let blank = renamer.module.functions[copy].emptied();
        let inner = std::mem::replace(&mut renamer.module.functions[copy], blank);
        renamer.module.functions[copy] = renamer.rename(inner);
    }
    body
}

struct Renamer<'a> {
    module: &'a mut Module,
    /// Who takes over what belonged to each function.
    owners: FxHashMap<FunctionId, FunctionId>,
    /// The copies of inner functions. A call of the source itself stays what it is.
    copies: FxHashMap<FunctionId, FunctionId>,
    variables: FxHashMap<VariableId, VariableId>,
    tables: FxHashMap<TableId, TableId>,
    /// Copies that still have the old names.
    pending: Vec<FunctionId>,
}

impl Renamer<'_> {
    fn rename(&mut self, mut function: Function) -> Function {
        function.rename(|op| match op {
            Op::Load(variable) => Op::Load(self.variable(variable)),
            Op::Store(variable) => Op::Store(self.variable(variable)),
            Op::Label(variable) => Op::Label(self.variable(variable)),
            Op::Call(callee) => Op::Call(self.function(callee)),
            Op::Closure(table) => Op::Closure(self.table(table)),
            op => op,
        });
        function
    }

    fn new_owner(&self, old: Option<FunctionId>) -> Option<FunctionId> {
        self.owners.get(&old?).copied()
    }

    fn variable(&mut self, old: VariableId) -> VariableId {
        let Some(owner) = self.new_owner(self.module.variables[old].owner) else { return old };
        let variables = &mut self.module.variables;
        *self
            .variables
            .entry(old)
            .or_insert_with(|| variables.push(Variable { owner: Some(owner), ..variables[old] }))
    }

    fn function(&mut self, old: FunctionId) -> FunctionId {
        let Some(parent) = self.new_owner(self.module.functions[old].parent) else { return old };
        *self.copies.entry(old).or_insert_with(|| {
            let mut copy = self.module.functions[old].clone();
            copy.parent = Some(parent);
            let copy = self.module.functions.push(copy);
            self.owners.insert(old, copy);
            self.pending.push(copy);
            copy
        })
    }

    fn table(&mut self, old: TableId) -> TableId {
        if self.new_owner(self.module.table_owner(old)).is_none() {
            return old;
        }
        if let Some(&known) = self.tables.get(&old) {
            return known;
        }
        let mut table = self.module.tables[old].clone();
        table.entries = table.entries.map(|entry| entry.map(|entry| self.function(entry)));
        let new = self.module.tables.push(table);
        self.tables.insert(old, new);
        new
    }
}

/// Replaces the call at `position` of `block` by `body`. The calls before it stay where they are.
pub(crate) fn splice(
    module: &mut Module,
    caller: &mut Function,
    block: Block,
    position: usize,
    body: &Function,
) {
    let after = caller.add_block();
    caller[after].instructions = caller[block].instructions.split_off(position + 1);
    let call = caller[block].instructions.pop().expect("the call");
    let (mut terminator, mut landing) = (std::mem::take(&mut caller[block].terminator), None);
    if let Terminator::Catch([returned, left]) = &terminator
        && caller[after].instructions.is_empty()
    {
        (landing, terminator) = (Some(left.clone()), Terminator::Jump(returned.clone()));
    }
    (caller[after].terminator, caller[after].site) = (terminator, caller[block].site);

    let (arguments, site) = (std::mem::take(&mut caller[call].arguments), caller[call].site);
    caller[call].op = Op::Parameter;
    if caller[call].ty != Type::Void {
        caller[after].parameters.push(call);
    }
    let blocks: Vec<_> = body.blocks.keys().map(|_| caller.add_block()).collect();
    let translated = |block: Block| blocks[block.as_u32() as usize];
    caller[block].terminator =
        Terminator::Jump(Edge { target: translated(body.entry()), arguments });

    let mut sites = InlinedSites { module, call: site, known: FxHashMap::default() };
    let copy = |instruction: &Instruction| match instruction.op {
        op if op.is_constant() => caller.constant(op, instruction.ty),
        op => {
            caller.make(op, &instruction.arguments, instruction.ty, sites.inside(instruction.site))
        }
    };
    let values: Vec<_> = body.values.values().map(copy).collect();
    let value = |old: Value| values[old.as_u32() as usize];
    for (old, data) in &body.blocks {
        let (new, mut data) = (translated(old), data.clone());
        data.parameters
            .iter_mut()
            .chain(&mut data.instructions)
            .for_each(|each| *each = value(*each));
        data.terminator
            .edges_mut()
            .iter_mut()
            .for_each(|edge| edge.target = translated(edge.target));
        data.site = data.site.map(|site| sites.inside(site));
        caller[new] = data;
        caller.map_uses(new, value);
        caller[new].terminator = match std::mem::take(&mut caller[new].terminator) {
            Terminator::Return(result) => Terminator::Jump(Edge::new(after, result.as_slice())),
            Terminator::Unwind(label) => {
                landing.clone().map_or(Terminator::Unreachable, |mut edge| {
                    edge.arguments
                        .iter_mut()
                        .filter(|a| caller[**a].op == Op::Caught)
                        .for_each(|a| *a = label);
                    Terminator::Jump(edge)
                })
            }
            other => other,
        };
    }
}

/// The callee's sites, as they are within one call.
struct InlinedSites<'a> {
    module: &'a mut Module,
    call: Site,
    known: FxHashMap<Site, Site>,
}

impl InlinedSites<'_> {
    fn inside(&mut self, site: Site) -> Site {
        if let Some(&known) = self.known.get(&site) {
            return known;
        }
        let data = self.module.sites[site];
        let caller = data.caller.map_or(self.call, |caller| self.inside(caller));
        let new = self.module.sites.push(SiteData { caller: Some(caller), ..data });
        self.known.insert(site, new);
        new
    }
}
