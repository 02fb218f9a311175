//! Decides, before parsing, which `begin`, `while`, `if` or `else` each closing word belongs to.
//!
//! Only `begin` needs a closer, so this is more than matching brackets. A pass from the right finds
//! which closers the rest of a group cannot match by itself. A pass from the left then gives each
//! closer to the opener it prefers, among those that leave enough openers for these.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::token::{Bracket, Keyword, Kind};
use crate::reading::tokens::Tokens;

/// Tokens are known by their positions. Words left without a partner are the parser's to refuse.
#[derive(Default)]
pub(super) struct Closers {
    /// The closer of each opener that has one. An `else` closes its `if`, and opens a body too.
    pub of: FxHashMap<usize, usize>,
    pub doubts: Vec<Doubt>,
}

/// A closer that another opener could have taken.
pub(super) struct Doubt {
    pub closer: usize,
    pub chosen: usize,
    pub rival: usize,
}

pub(super) fn resolve(mut input: Tokens<'_>) -> Closers {
    let mut closers = Closers::default();
    let mut enclosing: Vec<Vec<(usize, Mark)>> = Vec::new();
    let mut marks = Vec::new();
    // The `if` or `while` whose test is being read.
    let mut header = None;
    let mut braced_elses = FxHashSet::default();
    loop {
        let (here, position) = (input, input.position());
        match input.advance().kind {
            Kind::Open(bracket) => {
                // The braces of `if (b) {…} else {…}` are its whole body: it takes no closer.
                if bracket == Bracket::Curly
                    && let Some((_, mark)) = marks.pop_if(|&mut (last, _)| Some(last) == header)
                {
                    let mut after = here.past_group();
                    after.accept(Kind::Semicolon);
                    if mark == Mark::Opens(Opener::Then) && after.is(Keyword::Else) {
                        braced_elses.insert(after.position());
                    }
                }
                enclosing.push(std::mem::take(&mut marks));
            }
            Kind::Close(_) => {
                closers.settle(&std::mem::replace(&mut marks, enclosing.pop().unwrap_or_default()))
            }
            Kind::Keyword(keyword @ (Keyword::If | Keyword::While)) => {
                header = Some(position);
                marks.push((
                    position,
                    Mark::Opens(if keyword == Keyword::If { Opener::Then } else { Opener::Loop }),
                ));
            }
            Kind::Keyword(Keyword::Then | Keyword::Do) => header = None,
            Kind::Keyword(Keyword::Begin) => marks.push((position, Mark::Opens(Opener::Begin))),
            Kind::Keyword(Keyword::Else) if !braced_elses.contains(&position) => {
                let opener = if input.is(Keyword::If) { Opener::ElseIf } else { Opener::Else };
                marks.extend([(position, Mark::Closes(Closer::Else)), (position, Mark::Opens(opener))]);
            }
            Kind::Keyword(Keyword::End) => marks.push((position, Mark::Closes(Closer::End))),
            Kind::Keyword(Keyword::EndIf) => marks.push((position, Mark::Closes(Closer::EndIf))),
            Kind::Keyword(Keyword::EndWhile) => marks.push((position, Mark::Closes(Closer::EndWhile))),
            Kind::EndOfText => break,
            _ => {}
        }
    }
    closers.settle(&marks);
    closers
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Opens(Opener),
    Closes(Closer),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Begin,
    Loop,
    Then,
    Else,
    /// An `else` that an `if` follows. One closer for a whole chain of them raises no doubt.
    ElseIf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Closer {
    End,
    EndWhile,
    EndIf,
    Else,
}

impl Closer {
    fn openers(self) -> &'static [Opener] {
        match self {
            Closer::End => &[Opener::Begin, Opener::Loop, Opener::Then, Opener::Else, Opener::ElseIf],
            Closer::EndWhile => &[Opener::Loop],
            Closer::EndIf => &[Opener::Then, Opener::Else, Opener::ElseIf],
            Closer::Else => &[Opener::Then],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Policy {
    /// A loop before an `if`, then the innermost. A `begin` waits for the last `end` it can have.
    LoopsFirst,
    /// A `begin` takes the first `end` it can, for when waiting would take it across another closer.
    BlocksFirst,
    /// Nothing balances: the nearest opener, so that the parser's error falls at the likely place.
    Nearest,
}

impl Closers {
    /// Matches the words that stand directly inside one pair of brackets.
    fn settle(&mut self, marks: &[(usize, Mark)]) {
        if marks.iter().all(|(_, mark)| matches!(mark, Mark::Opens(_))) {
            return;
        }
        let needs = needs(marks);
        let policies = [Policy::LoopsFirst, Policy::BlocksFirst, Policy::Nearest];
        if let Some(found) = policies.into_iter().find_map(|policy| assign(marks, &needs, policy)) {
            self.of.extend(found.of);
            self.doubts.extend(found.doubts);
        }
    }
}

/// What the words after a mark ask of those before.
#[derive(Clone, Copy, Default)]
struct Need {
    /// For an opener, the closer it takes when each takes the first it can.
    serves: Option<Closer>,
    /// How many later `end`s no later `begin` requires.
    spare_ends: usize,
    /// The position of the first of them.
    next_spare_end: Option<usize>,
    /// For an opener, the first closer that needs one before it. It must be closed by then.
    deadline: Option<usize>,
}

fn needs(marks: &[(usize, Mark)]) -> Vec<Need> {
    let mut needs = vec![Need::default(); marks.len()];
    let (mut unmatched, mut spare_ends) = (Vec::new(), Vec::new());
    for (need, &(position, mark)) in needs.iter_mut().zip(marks).rev() {
        (need.spare_ends, need.next_spare_end) = (spare_ends.len(), spare_ends.last().copied());
        match mark {
            Mark::Closes(closer) => {
                unmatched.push((position, closer));
                spare_ends.extend((closer == Closer::End).then_some(position));
            }
            Mark::Opens(opener) => {
                let served = unmatched.pop_if(|(_, closer)| closer.openers().contains(&opener));
                need.serves = served.map(|(_, closer)| closer);
                need.deadline = unmatched.last().map(|&(position, _)| position);
                if opener == Opener::Begin {
                    spare_ends.pop();
                }
            }
        }
    }
    needs
}

/// The positions of the openers still open, in order, for each sort of opener.
#[derive(Default)]
struct Open([Vec<usize>; 5]);

impl Open {
    fn of(&self, opener: Opener) -> &[usize] {
        &self.0[opener as usize]
    }

    /// The outermost opener from `floor` on that suits this closer.
    fn outermost(&self, closer: Closer, floor: usize) -> Option<usize> {
        let first = |open: &[usize]| open.get(open.partition_point(|&position| position < floor)).copied();
        closer.openers().iter().filter_map(|&opener| first(self.of(opener))).min()
    }

    /// The openers from `floor` on that suit this closer: the two innermost of each sort.
    fn candidates(&self, closer: Closer, floor: usize) -> impl Iterator<Item = (usize, Opener)> {
        let innermost = |&opener: &Opener| self.of(opener).iter().rev().take(2).map(move |&at| (at, opener));
        closer.openers().iter().flat_map(innermost).filter(move |&(position, _)| position >= floor)
    }

    /// Forgets an opener and those inside it, which are left without a closer.
    fn close(&mut self, opener: usize) {
        for open in &mut self.0 {
            while open.pop_if(|position| *position >= opener).is_some() {}
        }
    }
}

fn assign(marks: &[(usize, Mark)], needs: &[Need], policy: Policy) -> Option<Closers> {
    let mut closers = Closers::default();
    let mut open = Open::default();
    // For each closer to come that needs an opener already met, the position just after the
    // outermost that can serve it. An earlier closer must not reach back beyond that.
    let mut floors: Vec<usize> = Vec::new();
    for (&(position, mark), need) in marks.iter().zip(needs) {
        let closer = match mark {
            Mark::Closes(closer) => closer,
            Mark::Opens(opener) => {
                open.0[opener as usize].push(position);
                if let Some(closer) = need.serves.filter(|_| policy != Policy::Nearest) {
                    floors.push(open.outermost(closer, floors.last().copied().unwrap_or(0))? + 1);
                }
                continue;
            }
        };
        floors.pop();
        let blocks = open.of(Opener::Begin);
        let floor = floors.last().max(blocks.last()).copied().unwrap_or(0);
        let deadline =
            blocks.last().and_then(|&begin| needs[marks.partition_point(|&(at, _)| at < begin)].deadline);
        let is_last_chance = deadline.is_some() && need.next_spare_end >= deadline;
        let block_must_close = closer == Closer::End && (blocks.len() > need.spare_ends || is_last_chance);
        let candidates = || {
            open.candidates(closer, floor).filter(|&(_, opener)| !block_must_close || opener == Opener::Begin)
        };
        let favourite = match policy {
            Policy::LoopsFirst => Some(Opener::Loop),
            Policy::BlocksFirst => Some(Opener::Begin),
            Policy::Nearest => None,
        };
        let Some((chosen, _)) = candidates().max_by_key(|&(at, opener)| (Some(opener) == favourite, at))
        else {
            if policy == Policy::Nearest {
                continue;
            }
            return None;
        };
        let rivals = candidates().filter(|&(at, opener)| at != chosen && opener != Opener::ElseIf);
        if let Some(rival) = rivals.map(|(at, _)| at).max().filter(|_| closer != Closer::Else) {
            closers.doubts.push(Doubt { closer: position, chosen, rival });
        }
        closers.of.insert(chosen, position);
        open.close(chosen);
    }
    (policy == Policy::Nearest || open.of(Opener::Begin).is_empty()).then_some(closers)
}
