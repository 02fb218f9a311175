//! The run or the comparison on show, which goes on computing while it is looked at.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use petitpas_core::view::{Browsing, Style};
use petitpas_core::{Comparison, Locale, Outcome, Run};

/// A shared run. Two handles are equal if they are of the same run at the same revision, so what is
/// drawn from one is kept while the run merely grows.
pub struct Live<T> {
    shared: Rc<RefCell<T>>,
    /// Goes up whenever what was drawn from the run is out of date.
    revision: u32,
}

#[derive(Clone, PartialEq)]
pub enum Work {
    One(Live<Run>),
    Two(Live<Comparison>),
}

impl<T> Live<T> {
    pub fn new(value: T) -> Live<T> {
        Live { shared: Rc::new(RefCell::new(value)), revision: 0 }
    }

    pub fn get(&self) -> Ref<'_, T> {
        self.shared.borrow()
    }

    /// Computes some more of it. What is drawn from it stays.
    pub fn work_on<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        work(&mut self.shared.borrow_mut())
    }

    /// The same, and has it drawn afresh.
    pub fn change<R>(&mut self, change: impl FnOnce(&mut T) -> R) -> R {
        self.revision += 1;
        self.work_on(change)
    }

    /// It is the same at every revision.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.shared).addr()
    }

    fn into_inner(self) -> Result<T, Live<T>> {
        Rc::try_unwrap(self.shared)
            .map(RefCell::into_inner)
            .map_err(|shared| Live { shared, revision: self.revision })
    }
}

impl<T> Clone for Live<T> {
    fn clone(&self) -> Live<T> {
        Live { shared: self.shared.clone(), revision: self.revision }
    }
}

impl<T> PartialEq for Live<T> {
    fn eq(&self, other: &Live<T>) -> bool {
        Rc::ptr_eq(&self.shared, &other.shared) && self.revision == other.revision
    }
}

impl Work {
    /// True once there is nothing left to compute.
    pub fn advance(&self, work: u64) -> bool {
        match self {
            Work::One(run) => run.shared.borrow_mut().advance(work).is_some(),
            Work::Two(comparison) => comparison.shared.borrow_mut().advance(work),
        }
    }

    pub fn is_done(&self) -> bool {
        match self {
            Work::One(run) => run.get().outcome().is_some(),
            Work::Two(comparison) => comparison.get().is_ready(),
        }
    }

    pub fn last_position(&self) -> usize {
        match self {
            Work::One(run) => run.get().last_position(),
            Work::Two(comparison) => comparison.get().last_position(),
        }
    }

    /// Looks at the run, or at both.
    pub fn with_runs<R>(&self, look: impl FnOnce(&[Run]) -> R) -> R {
        match self {
            Work::One(run) => look(std::slice::from_ref(&run.get())),
            Work::Two(comparison) => look(comparison.get().runs()),
        }
    }

    /// Computes and discards the scene this far along each run, so that the run caches what it needs.
    pub fn warm_cache(&self, percent: usize) {
        // With names, they would be numbered in another order than the reader meets them.
        let style = Style::new(Locale::En).without_names();
        self.with_runs(|runs| {
            for run in runs {
                run.scene(run.last_position() / 100 * percent, &Browsing::default(), &style);
            }
        });
    }

    pub fn can_continue(&self) -> bool {
        let is_held =
            |run: &Run| matches!(run.outcome(), Some(Outcome::Limit(limit)) if limit.can_be_raised());
        self.with_runs(|runs| runs.iter().any(is_held))
    }

    /// Doubles the budget.
    pub fn raise_budget(&mut self) {
        let budget = self.with_runs(|runs| runs.iter().map(Run::budget).max()).unwrap_or(0).saturating_mul(2);
        match self {
            Work::One(run) => run.shared.borrow_mut().raise_budget(budget),
            Work::Two(comparison) => comparison.shared.borrow_mut().raise_budget(budget),
        }
        self.next_revision();
    }

    /// Whether both are the same run, at whatever revision.
    pub fn is(&self, other: &Work) -> bool {
        match (self, other) {
            (Work::One(left), Work::One(right)) => Rc::ptr_eq(&left.shared, &right.shared),
            (Work::Two(left), Work::Two(right)) => Rc::ptr_eq(&left.shared, &right.shared),
            _ => false,
        }
    }

    /// The runs, unless something else still holds them.
    pub fn into_runs(self) -> Result<Vec<Run>, Work> {
        match self {
            Work::One(run) => run.into_inner().map(|run| vec![run]).map_err(Work::One),
            Work::Two(comparison) => {
                comparison.into_inner().map(|it| it.into_runs().into()).map_err(Work::Two)
            }
        }
    }

    /// Has everything drawn afresh.
    pub fn next_revision(&mut self) {
        let (Work::One(Live { revision, .. }) | Work::Two(Live { revision, .. })) = self;
        *revision += 1;
    }
}
