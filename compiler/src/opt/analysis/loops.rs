//! The natural loops of a function, whether written with `for` or with `goto`.

use cranelift_entity::SecondaryMap;

use crate::ir::cfg::{Cfg, EdgeId};
use crate::ir::{Block, Edge, Function, Terminator, Value};

/// Loops nested deeper than this are treated as part of the loop around them.
const DEEPEST: usize = 12;

pub(crate) struct Loop {
    pub header: Block,
    /// With those of inner loops, in reverse postorder.
    pub blocks: Vec<Block>,
    pub parent: Option<usize>,
    /// 1 for an outermost loop.
    pub depth: usize,
    pub is_innermost: bool,
}

pub(crate) struct Loops {
    pub cfg: Cfg,
    /// A loop comes before those inside it.
    pub all: Vec<Loop>,
    innermost: SecondaryMap<Block, Option<usize>>,
}

impl Loops {
    pub fn new(function: &Function) -> Self {
        let mut loops =
            Loops { cfg: Cfg::new(function), all: Vec::new(), innermost: SecondaryMap::new() };
        for position in 0..loops.cfg.order.len() {
            loops.discover(loops.cfg.order[position]);
        }
        for &block in &loops.cfg.order {
            let mut enclosing = loops.innermost[block];
            while let Some(index) = enclosing {
                loops.all[index].blocks.push(block);
                enclosing = loops.all[index].parent;
            }
        }
        loops
    }

    /// First gives each loop a *preheader*: the one block that enters it, and that does only that.
    pub fn with_preheaders(function: &mut Function) -> Self {
        let loops = Self::new(function);
        let mut changed = false;
        for each in &loops.all {
            let entries: Vec<_> = loops.entries(each.header).collect();
            if let [only] = entries[..] {
                if !matches!(function[only.from].terminator, Terminator::Jump(_)) {
                    function.split_edge(only.from, only.position);
                    changed = true;
                }
                continue;
            }
            let preheader = function.add_block();
            let values =
                function.add_parameters_like(preheader, &function[each.header].parameters.clone());
            function[preheader].terminator = Terminator::Jump(Edge::new(each.header, &values));
            entries.into_iter().for_each(|entry| entry.get_mut(function).target = preheader);
            changed = true;
        }
        if changed { Self::new(function) } else { loops }
    }

    fn discover(&mut self, header: Block) {
        let mut pending: Vec<_> = self.back_edges(header).map(|edge| edge.from).collect();
        let parent = self.innermost[header];
        let depth = parent.map_or(1, |parent| self.all[parent].depth + 1);
        if pending.is_empty() || depth > DEEPEST {
            return;
        }
        let index = Some(self.all.len());
        self.all.push(Loop { header, blocks: Vec::new(), parent, depth, is_innermost: true });
        parent.into_iter().for_each(|parent| self.all[parent].is_innermost = false);
        self.innermost[header] = index;
        while let Some(block) = pending.pop() {
            if std::mem::replace(&mut self.innermost[block], index) != index {
                pending.extend(self.cfg.incoming(block).iter().map(|edge| edge.from));
            }
        }
    }

    pub fn back_edges(&self, header: Block) -> impl Iterator<Item = EdgeId> {
        self.cfg
            .incoming(header)
            .iter()
            .copied()
            .filter(move |edge| self.cfg.dominates(header, edge.from))
    }

    fn entries(&self, header: Block) -> impl Iterator<Item = EdgeId> {
        self.cfg
            .incoming(header)
            .iter()
            .copied()
            .filter(move |edge| !self.cfg.dominates(header, edge.from))
    }

    /// The edge from the preheader.
    pub fn entry(&self, index: usize) -> EdgeId {
        self.entries(self.all[index].header).next().expect("a loop is entered")
    }

    pub fn exits(&self, function: &Function, index: usize) -> Vec<EdgeId> {
        let mut exits = Vec::new();
        for &from in &self.all[index].blocks {
            let leaving =
                function.successors(from).enumerate().filter(|&(_, to)| !self.contains(index, to));
            exits.extend(leaving.map(|(position, _)| EdgeId { from, position }));
        }
        exits
    }

    pub fn innermost(&self, block: Block) -> Option<usize> {
        self.innermost[block]
    }

    /// The loops around `block`, from the inside.
    pub fn around(&self, block: Block) -> impl Iterator<Item = usize> {
        std::iter::successors(self.innermost[block], |&index| self.all[index].parent)
    }

    pub fn depth(&self, block: Block) -> usize {
        self.innermost[block].map_or(0, |index| self.all[index].depth)
    }

    pub fn contains(&self, index: usize, block: Block) -> bool {
        self.around(block).any(|around| around == index)
    }

    pub fn is_header(&self, block: Block) -> bool {
        self.innermost[block].is_some_and(|index| self.all[index].header == block)
    }

    pub fn instructions<'a>(
        &'a self,
        function: &'a Function,
        index: usize,
    ) -> impl Iterator<Item = Value> {
        self.all[index]
            .blocks
            .iter()
            .flat_map(|&block| function[block].instructions.iter().copied())
    }
}

/// The block of each parameter and instruction. A constant has none.
pub(crate) fn homes(function: &Function) -> SecondaryMap<Value, Option<Block>> {
    let mut homes = SecondaryMap::new();
    homes.resize(function.values.len());
    for (block, data) in &function.blocks {
        data.parameters
            .iter()
            .chain(&data.instructions)
            .for_each(|&value| homes[value] = Some(block));
    }
    homes
}
