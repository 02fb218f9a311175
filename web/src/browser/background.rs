//! A search that a component runs for itself, in slices, and draws from now and then.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use gloo::timers::callback::Interval;
use js_sys::Date;
use yew::prelude::*;

use super::driver::{TYPING_PAUSE_MILLISECONDS, slice};

const WORK_BETWEEN_CLOCK_READS: u64 = 10_000;
const REDRAW_MILLISECONDS: f64 = 300.0;

pub struct Background<T> {
    task: RefCell<T>,
    is_done: Cell<bool>,
    /// Goes up each time that it is worth drawing again.
    revision: Cell<u32>,
}

impl<T> Background<T> {
    pub fn get(&self) -> Ref<'_, T> {
        self.task.borrow()
    }

    pub fn is_done(&self) -> bool {
        self.is_done.get()
    }

    pub fn revision(&self) -> u32 {
        self.revision.get()
    }
}

/// Makes a task whenever `subject` changes, and advances it once typing has paused, until it says that it is done.
#[hook]
pub fn use_background<S, T, F>(
    subject: S,
    make: F,
    advance: fn(&mut T, u64) -> bool,
) -> Option<Rc<Background<T>>>
where
    S: PartialEq + Clone + 'static,
    T: 'static,
    F: FnOnce(&S) -> Option<T>,
{
    let redraw = use_force_update();
    let made = use_memo(subject.clone(), |subject| {
        make(subject).map(|task| {
            Rc::new(Background {
                task: RefCell::new(task),
                is_done: Cell::new(false),
                revision: Cell::new(0),
            })
        })
    });
    let running = Option::clone(&made).filter(|it| !it.is_done());
    use_effect_with((subject, running.is_some()), move |_| {
        let start = Date::now() + f64::from(TYPING_PAUSE_MILLISECONDS);
        let mut drawn = start;
        let slices = running.map(|it| {
            Interval::new(0, move || {
                if Date::now() < start || it.is_done() {
                    return;
                }
                it.is_done.set(slice(|| advance(&mut it.task.borrow_mut(), WORK_BETWEEN_CLOCK_READS)));
                if it.is_done() || Date::now() > drawn + REDRAW_MILLISECONDS {
                    drawn = Date::now();
                    it.revision.set(it.revision() + 1);
                    redraw.force_update();
                }
            })
        });
        move || drop(slices)
    });
    Option::clone(&made)
}
