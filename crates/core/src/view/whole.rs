//! A whole trace as one derivation, for a course that has rules for "any number of steps".

use crate::language::Input;
use crate::run::Run;

impl Run {
    /// A new run that derives this one's trace by those rules, within a budget of nodes. Nothing has
    /// run yet. It is a tree whatever the kind of its semantics, and uses this run's short names.
    pub fn whole_derivation(&self, max_nodes: usize) -> Option<Run> {
        let rules = self.semantics().rules_in(self.rules().whole?).ok()?;
        let (program, supplies) = (self.input.program.clone(), self.input.supplies.clone());
        let input = Input { program, supplies, warnings: Vec::new(), notes: Vec::new() };
        let whole = Run::start(self.semantics(), rules, input, max_nodes).ok()?;
        whole.share_names_with(self);
        Some(whole)
    }
}
