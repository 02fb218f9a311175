//! The items of `petitpas_core::view`.

use std::collections::BTreeMap;

use petitpas_core::view::*;
use petitpas_core::{Locale, Outcome, Span};

promised! {
    Approximations: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        loops: Vec<Formula>,
        variables: Vec<String>,
        samples: Vec<Sample>,
    }
}

promised! {
    Area: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        kind: AreaKind,
        cells: Vec<Entry>,
        omitted: usize,
    }
}

promised! {
    AreaKind: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants {
        Globals,
        Call(String),
        MoreCalls(usize),
        Finished,
        Block(i64),
        MoreBlocks(usize),
        Arguments(i64),
        Strings,
        Files,
    }
}

promised! {
    Browsing: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    fields {
        root: usize,
        selected: Option<usize>,
        toggled: BTreeMap<usize, bool>,
        room: Option<usize>,
    }
}

promised! {
    Card: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        rule: Rule,
        sentence: Formula,
        computations: Vec<Vec<Formula>>,
        rival: Option<RuleName>,
    }
}

promised! {
    Cell: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        address: Formula,
        content: Formula,
        names: Vec<String>,
        target: Option<usize>,
        overwritten: Option<Formula>,
        follows_gap: bool,
    }
}

promised! {
    Content: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Value, Environment, Return(usize) }
}

promised! {
    Definition: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        key: usize,
        name: Formula,
        body: Formula,
    }
}

promised! {
    Ending: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        outcome: Outcome,
        sentence: Formula,
        candidates: Vec<Verdict>,
        source: Option<Span>,
        names: Vec<Definition>,
    }
}

promised! {
    Entry: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        name: String,
        address: Option<i64>,
        value: String,
        is_arbitrary: bool,
        is_in_scope: bool,
        is_changed: bool,
    }
}

promised! {
    Equality: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        formula: Formula,
        rule: Option<RuleName>,
    }
}

promised! {
    Fate: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants { Ends(usize, Formula), Loops, Stuck, Unknown(usize) }
}

promised! {
    Formula: Clone, Debug, Default, Display, PartialEq, Eq, AutoTraits;
    methods {
        prose: fn(&str) -> Formula,
        pieces: fn(&Formula) -> &[Piece],
        is_empty: fn(&Formula) -> bool,
        width: fn(&Formula) -> usize,
    }
}

promised! {
    Group: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Match(u8), Redex, Reduct, Changed, Item, Name(usize), Phrase, Term }
}

promised! {
    Instruction: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        line: usize,
        depth: usize,
        formula: Formula,
        source: Option<Span>,
        is_pending: bool,
    }
}

promised! {
    Machine: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        register: Slot,
        code: Vec<Instruction>,
        lines: usize,
        next: usize,
        last: Option<usize>,
        stack: Vec<Slot>,
        height: usize,
        names: Vec<Definition>,
    }
}

promised! {
    Memory: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        cells: Vec<Cell>,
        hidden: usize,
    }
}

promised! {
    Node: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        number: usize,
        level: usize,
        kind: NodeKind,
        judgment: Formula,
        rule: Option<RuleName>,
        conditions: Vec<Formula>,
        size: usize,
        is_current: bool,
    }
}

promised! {
    NodeKind: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Open, Folded, Stuck, Repeats, Turns(usize), Levels(usize) }
}

promised! {
    Origin: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Kept, Register, Stack, Code }
}

promised! {
    Output: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    fields {
        parts: Vec<(Stream, String)>,
        is_partial: bool,
    }
}

promised! {
    Picture: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        areas: Vec<Area>,
    }
}

promised! {
    Piece: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants { Text(Role, String), Open(Group), Close, Fold(u64) }
    methods {
        plain: fn(&Piece) -> String,
    }
}

promised! {
    Role: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Words, Code, Keyword, Literal, Math, Variable, Name, Subscript, Unknown }
}

promised! {
    Row: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        number: usize,
        depth: usize,
        rules: Vec<RuleName>,
        principal: usize,
        formula: Formula,
    }
}

promised! {
    Rule: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        name: RuleName,
        premises: Vec<Formula>,
        conclusion: Formula,
        conditions: Vec<Formula>,
        subject: Formula,
        ours: bool,
        remark: Option<Formula>,
    }
}

promised! {
    RuleName: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    methods {
        id: fn(&RuleName) -> &str,
        label: fn(&RuleName) -> Formula,
    }
}

promised! {
    Sample: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        start: Formula,
        fate: Fate,
    }
}

promised! {
    Sampling: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    fields {
        chosen_loop: usize,
        variable: usize,
        from: i64,
    }
}

promised! {
    Scene: Clone, Debug, Default, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        before: Option<Formula>,
        after: Option<Formula>,
        card: Option<Card>,
        tree: Option<Tree>,
        source: Option<Span>,
        names: Vec<Definition>,
    }
}

promised! {
    Sheet: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        sorts: Vec<Sort>,
        rules: Vec<Rule>,
        constructors: Option<bool>,
    }
}

promised! {
    Slot: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        formula: Formula,
        content: Content,
        origin: Origin,
    }
}

promised! {
    Sort: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        letters: Formula,
        description: Formula,
        alternatives: Vec<Formula>,
    }
}

promised! {
    Stream: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Output, Error }
}

promised! {
    Style: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        locale: Locale,
        names: bool,
        constructors: Option<bool>,
        unfolded: Vec<u64>,
    }
    methods {
        new: fn(Locale) -> Style,
        without_names: fn(&Style) -> Style,
    }
}

promised! {
    Tree: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        nodes: Vec<Node>,
        path: Vec<(usize, Option<RuleName>)>,
        size: usize,
    }
}

promised! {
    Unfolding: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        lines: Vec<Equality>,
        skipped: usize,
        names: Vec<Definition>,
    }
}

promised! {
    Value: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants { Term(String), Table(Vec<(String, String)>), Number(i64), Text(String) }
}

promised! {
    Verdict: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        rule: RuleName,
        applies: bool,
        reason: Formula,
    }
}

fn _merged(lists: impl IntoIterator<Item = Vec<Definition>>) -> Vec<Definition> {
    Definition::merged(lists)
}
