//! An exploration as JSON.

use std::cell::RefCell;
use std::fmt;

use petitpas_engine::{End, Exploration, Outcome};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value as Json, json};

use super::{Nodes, Selection, VERSION, layout, value};
use crate::execution::Execution;
use crate::export::{Part, Sink};
use crate::graph::arrows;
use crate::style::Style;

pub(in crate::export) fn exploration(
    sink: Sink,
    run: &mut Execution,
    exploration: &Exploration,
    is_summary: bool,
    style: &Style,
) -> fmt::Result {
    layout::write(sink, &Report { run: RefCell::new(run), exploration, is_summary, style })
        .map_err(|_| fmt::Error)
}

struct Report<'a> {
    run: RefCell<&'a mut Execution>,
    exploration: &'a Exploration,
    is_summary: bool,
    style: &'a Style,
}

/// A list whose items are made as they are written.
struct Lazy<I>(RefCell<I>);

impl<I: Iterator<Item = Json>> Serialize for Lazy<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&mut *self.0.borrow_mut())
    }
}

impl Report<'_> {
    fn ending(&self, end: &End) -> Json {
        let (mut run, mut ending) = (self.run.borrow_mut(), json!({ "outcome": end.outcome.id() }));
        if end.outcome == Outcome::Finished {
            let parts = run.values(&self.exploration.results(end));
            ending["result"] = parts.into_iter().map(|(name, part)| (name, value(part))).collect();
        } else {
            let vertex = run.vertex(self.exploration, end.state, &mut run.printer(self.style), true);
            ending["configuration"] = vertex.formula.to_string().into();
        }
        if self.is_summary {
            return ending;
        }
        ending["node"] = end.state.into();
        match end.steps {
            Some(steps) => ending["length"] = steps.into(),
            None if run.reach(self.exploration, end.state) => {
                ending["derivation"] =
                    json!(Nodes(Selection { run: &run, part: &Part::Whole, style: self.style }));
            }
            None => {}
        }
        ending
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (exploration, mut report) = (self.exploration, serializer.serialize_map(None)?);
        report.serialize_entry("version", &VERSION)?;
        report.serialize_entry("complete", &exploration.is_complete())?;
        if !exploration.is_complete() {
            let verdict = self.run.borrow().survey(exploration, 0, self.style).verdict;
            report.serialize_entry("reason", verdict.get(self.style.locale))?;
        }
        report.serialize_entry("states", &exploration.size().0)?;
        report.serialize_entry("transitions", &exploration.size().1)?;
        report.serialize_entry("cyclic", &exploration.is_cyclic())?;
        report.serialize_entry(
            "endings",
            &Lazy(RefCell::new(exploration.ends.iter().map(|end| self.ending(end)))),
        )?;
        let run = self.run.borrow();
        if !run.warnings.is_empty() {
            let all = run.warnings.iter().map(|it| super::warning(it, self.style.locale));
            report.serialize_entry("warnings", &all.collect::<Json>())?;
        }
        if !self.is_summary {
            let nodes = run.vertices(exploration, self.style).enumerate().map(|(id, vertex)| {
                json!({ "id": id, "configuration": vertex.formula.to_string(), "status": vertex.kind.id() })
            });
            report.serialize_entry("nodes", &Lazy(RefCell::new(nodes)))?;
            let edges = arrows(exploration).map(|arrow| {
                json!({ "from": arrow.ends[0], "to": arrow.ends[1], "rules": arrow.rules.iter().map(|rule| rule.id()).collect::<Json>() })
            });
            report.serialize_entry("edges", &Lazy(RefCell::new(edges)))?;
        }
        report.end()
    }
}
