//! Labels, switches and the statements that jump to them.

use a60c::options::Standard;

use super::Generator;
use super::scope::{Entity, Type};
use super::text::{bare, compound, conditional, for_statement, list};

impl Generator {
    /// A new label. An integer one is small, so that the same number also occurs as a number.
    pub(super) fn label_name(&mut self) -> String {
        let is_integer = self.is_extended() && self.fancies("integer labels", 8);
        self.name(if is_integer { "" } else { "L" })
    }

    pub(super) fn switch(&mut self) -> Option<(String, i128)> {
        self.find(|entity| match entity {
            Entity::Switch(name, length) => Some((name.clone(), *length)),
            _ => None,
        })
    }

    /// A designational expression, if any label is in scope.
    pub(super) fn designational(&mut self, depth: u32) -> Option<String> {
        if depth > 0
            && self.one_in(2)
            && let Some((switch, length)) = self.switch()
        {
            let harmless = self.rules.standard == Standard::Revised && self.one_in(3);
            let margin = i128::from(harmless);
            return Some(format!(
                "{switch}[{}]",
                bare(&self.subscript(1 - margin, length + margin, 1))
            ));
        }
        if depth > 0 && self.one_in(5) {
            let (yes, no) = (self.designational(depth - 1)?, self.designational(depth - 1)?);
            return Some(format!(
                "(if {} then {yes} else {no})",
                bare(&self.expression(Type::Boolean, 1))
            ));
        }
        self.find(|entity| match entity {
            Entity::Label(name) => Some(name.clone()),
            _ => None,
        })
    }

    pub(super) fn goto_statement(&mut self) -> Option<String> {
        let jump = format!("goto {}", bare(&self.designational(2)?));
        Some(conditional(&self.expression(Type::Boolean, 1), &jump, None))
    }

    /// A statement that may be left by a jump forward.
    pub(super) fn escape(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let label = self.label_name();
        let body = self.within([Entity::Label(label.clone())], write);
        compound(&[body, self.output(), format!("{label}:")])
    }

    /// A block with a switch, procedures that may jump out, and labels that are reached from
    /// before and behind, some inside other statements. It starts with what `write` gives.
    pub(super) fn maze(&mut self, write: impl FnOnce(&mut Self) -> String) -> Option<String> {
        self.with_round_limit(|g, count| {
            Some(g.block(false, |g, block| {
                let labels: Vec<_> = (0..g.rng.u32(2..4)).map(|_| g.label_name()).collect();
                g.scope.extend(labels.iter().cloned().map(Entity::Label));
                let (switch, length) = (g.name("s"), g.rng.usize(2..6));
                let depth = g.rng.u32(..2);
                let elements: Vec<_> = (0..length).filter_map(|_| g.designational(depth)).collect();
                block.declarations.push(format!("switch {switch} := {}", list(&elements)));
                g.scope.push(Entity::Switch(switch, length as i128));
                let procedures = g.rng.u32(..2);
                block.statements = g.declare_procedures(block, procedures);
                block.statements.push(write(g));
                for label in labels {
                    block.statements.extend(g.goto_statement());
                    block.statements.push(g.labelled(&label, &count));
                }
                block.statements.extend(g.goto_statement());
            }))
        })
    }

    fn labelled(&mut self, label: &str, count: &str) -> String {
        let landing = compound(&[format!("{label}: {count}"), self.statement()]);
        match self.rng.u32(..6) {
            0 => conditional(&self.plain_relation(), &landing, Some(&self.output())),
            1 => conditional(&self.plain_relation(), &self.output(), Some(&landing)),
            // Only here can the label be named from outside the loop.
            2 if self.rules.standard == Standard::Revised && self.daring => {
                self.with_counter(|_, counter| for_statement(counter, "1, 2", &landing))
            }
            _ => landing,
        }
    }
}
