//! The timers behind a state: slices of a long run, reading a long text, and playing.

use std::rc::Rc;

use gloo::timers::callback::{Interval, Timeout};
use js_sys::Date;
use petitpas_core::{Remains, Run};
use yew::prelude::*;

use crate::page::Page;
use crate::state::{Action, ChoiceAction, Move, ProgramAction, State, Work};

/// A slice leaves the browser time to draw and to take keys within each frame or two.
const SLICE_MILLISECONDS: f64 = 8.0;
const WORK_BETWEEN_CLOCK_READS: u64 = 20_000;
const LONG_DERIVATION: usize = 100_000;
pub const TYPING_PAUSE_MILLISECONDS: u32 = 350;

#[hook]
pub fn use_page(initial: impl FnOnce() -> State + 'static) -> Page {
    let handle = use_reducer(initial);
    let dispatcher = handle.dispatcher();
    let send = use_callback((), move |action: Action, ()| dispatcher.dispatch(action));
    let state: Rc<State> = Rc::new((*handle).clone());

    let running = state.work.clone().filter(|_| state.is_running());
    use_effect_with((running, send.clone()), |(running, send)| {
        let send = send.clone();
        let slices = running.clone().map(|work| {
            Interval::new(0, move || {
                slice(|| work.advance(WORK_BETWEEN_CLOCK_READS));
                send.emit(Action::Progress);
            })
        });
        move || drop(slices)
    });

    // Each slice gives a new revision, which asks for the next.
    use_effect_with((state.exploring(), send.clone()), |(exploring, send)| {
        let send = send.clone();
        let next = exploring.clone().map(|exploration| {
            Timeout::new(0, move || {
                slice(|| exploration.work_on(|it| it.advance(WORK_BETWEEN_CLOCK_READS)));
                send.emit(ChoiceAction::Progress.into());
            })
        });
        move || drop(next)
    });

    // A long derivation counts a loop's turns when it is first drawn past them, and caches the count.
    // Filling that cache now, a twentieth at a time, spares the reader's first jump the wait.
    let is_long_tree = |run: &Run| run.semantics().about().kind.is_tree() && run.len() > LONG_DERIVATION;
    let ended = state
        .work
        .clone()
        .filter(|work| work.is_done() && work.with_runs(|runs| runs.iter().any(is_long_tree)));
    use_effect_with(ended, |ended| {
        let parts = ended.iter().flat_map(|work| (1..=20).map(|part| (work.clone(), part)));
        let timers: Vec<Timeout> = parts
            .map(|(work, part)| Timeout::new(20 * part, move || work.warm_cache(5 * part as usize)))
            .collect();
        move || drop(timers)
    });

    let shown = use_mut_ref(|| None::<Work>);
    if let Some(old) =
        shown.replace(state.work.clone()).filter(|old| !state.work.as_ref().is_some_and(|new| new.is(old)))
    {
        free_once_unused(old, 0);
    }

    let unread = state.awaits_reading.then(|| (state.draft.program.clone(), state.draft.state.clone()));
    use_effect_with((unread, send.clone()), |(unread, send)| {
        let send = send.clone();
        let pause = unread
            .as_ref()
            .map(|_| Timeout::new(TYPING_PAUSE_MILLISECONDS, move || send.emit(ProgramAction::Read.into())));
        move || drop(pause)
    });

    use_effect_with((state.is_playing.then_some(state.speed), send.clone()), |(speed, send)| {
        let send = send.clone();
        let ticks =
            speed.map(|speed| Interval::new(speed.milliseconds(), move || send.emit(Move::Tick.into())));
        move || drop(ticks)
    });

    Page { state, send }
}

/// Repeats a little work until it says that it is done, which gives true, or a slice's time is up.
pub fn slice(mut work: impl FnMut() -> bool) -> bool {
    let end = Date::now() + SLICE_MILLISECONDS;
    while Date::now() < end {
        if work() {
            return true;
        }
    }
    false
}

/// Waits for the components to let go of it. The last to do so would free it all at once.
fn free_once_unused(work: Work, milliseconds: u32) {
    let free = move || match work.into_runs() {
        Ok(runs) => {
            let mut remains = Remains::default();
            runs.into_iter().for_each(|run| remains.add(run));
            free_in_slices(remains);
        }
        Err(work) => free_once_unused(work, 2 * milliseconds.clamp(10, 1_000)),
    };
    Timeout::new(milliseconds, free).forget();
}

fn free_in_slices(mut remains: Remains) {
    if !slice(|| remains.free(WORK_BETWEEN_CLOCK_READS)) {
        Timeout::new(0, move || free_in_slices(remains)).forget();
    }
}
