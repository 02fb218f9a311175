//! A program and everything that it is given.

use petitpas_engine::limits;

/// What to run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// The program's text.
    pub program: String,
    /// The initial state, such as `x=3, y=-1`, for a language that has one.
    pub state: String,
    /// The budget of steps, or of big-step nodes.
    pub max_steps: usize,
    /// The arguments after the program's name. This and what follows matter only to a language
    /// that has a console.
    pub arguments: Vec<String>,
    /// The standard input.
    pub input: Vec<u8>,
    /// The name and content of each file that the program can open. They exist in memory only.
    pub files: Vec<(String, Vec<u8>)>,
    /// The size of its integers and addresses.
    pub word_size: WordSize,
    /// Which expression to run, from 0, if the program has several. Otherwise it is the last.
    #[doc(hidden)]
    pub expression: Option<usize>,
}

impl Source {
    /// A program with no initial state and the default budget.
    pub fn new(program: impl Into<String>) -> Source {
        Source {
            program: program.into(),
            state: String::new(),
            max_steps: limits::STEPS,
            arguments: Vec::new(),
            input: Vec::new(),
            files: Vec::new(),
            word_size: WordSize::default(),
            expression: None,
        }
    }

    /// The same, from this initial state.
    #[must_use]
    pub fn with_state(self, state: impl Into<String>) -> Source {
        Source { state: state.into(), ..self }
    }

    /// The same, with this budget.
    #[must_use]
    pub fn with_max_steps(self, max_steps: usize) -> Source {
        Source { max_steps, ..self }
    }

    /// The same, with these arguments after the program's name.
    #[must_use]
    pub fn with_arguments(self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Source {
        Source { arguments: arguments.into_iter().map(Into::into).collect(), ..self }
    }

    /// The same, with this standard input.
    #[must_use]
    pub fn with_input(self, input: impl Into<Vec<u8>>) -> Source {
        Source { input: input.into(), ..self }
    }

    /// The same, with one more file, which hides any earlier one of that name.
    #[must_use]
    pub fn with_file(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Source {
        self.files.push((name.into(), content.into()));
        self
    }

    /// The same, with words of this size.
    #[must_use]
    pub fn with_word_size(self, word_size: WordSize) -> Source {
        Source { word_size, ..self }
    }
}

/// The size of a machine word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordSize {
    /// 32 bits.
    Bits32,
    /// 64 bits.
    #[default]
    Bits64,
}

impl WordSize {
    /// The size that has this many bits, if there is one.
    pub fn from_bits(bits: u32) -> Option<WordSize> {
        [WordSize::Bits32, WordSize::Bits64].into_iter().find(|size| size.bits() == bits)
    }

    /// 32 or 64.
    pub fn bits(self) -> u32 {
        match self {
            WordSize::Bits32 => 32,
            WordSize::Bits64 => 64,
        }
    }

    pub(crate) fn bytes(self) -> i64 {
        i64::from(self.bits() / 8)
    }

    /// The signed word that is congruent to this value.
    pub(crate) fn wrap(self, value: i64) -> i64 {
        let spare = 64 - self.bits();
        value << spare >> spare
    }
}
