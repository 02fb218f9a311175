//! The commands and their flags. These are a released interface: add, never change.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use petitpas_core::{Locale, WordSize, limits};

use crate::export::{FormatArguments, PartArguments};

/// Step through operational semantics, rule by rule.
#[derive(Parser)]
#[command(
    name = "petitpas",
    version,
    after_help = "Exit status: 0 finished, 1 any other outcome, 2 input refused."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The language of messages [default: en]
    #[arg(long, global = true)]
    pub lang: Option<Lang>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the semantics
    List {
        #[arg(long, default_value = "text")]
        format: Format,
    },
    /// Print the rules of a semantics
    Rules {
        /// An id from `petitpas list`, FILE.rules or FILE.rules:RUN
        #[arg(long, value_name = "ID")]
        semantics: String,
        #[command(flatten)]
        format: FormatArguments,
    },
    /// Run a program and print its steps or its derivation
    Run(RunArguments),
    /// Follow every choice of a program, and print its states and its endings
    Explore(ExploreArguments),
    /// Search for a starting state that tells two IMP programs apart
    Equiv(EquivArguments),
    /// Load a rule file, run its examples and test its claims
    Check(CheckArguments),
}

#[derive(Args)]
pub struct ProgramArguments {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// An id from `petitpas list`, FILE.rules or FILE.rules:RUN [default: the first for the file's extension]
    #[arg(long, value_name = "ID")]
    pub semantics: Option<String>,
    /// The initial state, such as 'x=3, y=-1'
    #[arg(long, default_value = "", hide_default_value = true, allow_hyphen_values = true)]
    pub state: String,
}

#[derive(Args)]
pub struct RunArguments {
    #[command(flatten)]
    pub program: ProgramArguments,
    /// The budget of steps, or of big-step nodes
    #[arg(long, value_name = "N", default_value_t = limits::STEPS)]
    pub max_steps: usize,
    /// Print the outcome only, without the steps or the derivation
    #[arg(long)]
    pub summary: bool,
    /// Write everything out, with no short names under "Where"
    #[arg(long)]
    pub no_names: bool,
    /// Write terms as the course's constructors, where it has some
    #[arg(long)]
    pub constructors: bool,
    #[command(flatten)]
    pub part: PartArguments,
    #[command(flatten)]
    pub format: FormatArguments,
    #[command(flatten)]
    pub console: ConsoleArguments,
}

#[derive(Args)]
#[command(after_help = "Exit status: 0 it saw everything, 1 a limit stopped it, 2 input refused.")]
pub struct ExploreArguments {
    #[command(flatten)]
    pub program: ProgramArguments,
    /// How many states, or big-step results, it may find
    #[arg(long, value_name = "N", default_value_t = limits::STATES, value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    pub max_states: usize,
    /// Print the counts and the endings only, without the states or the derivations
    #[arg(long)]
    pub summary: bool,
    #[arg(long, default_value = "text")]
    pub format: GraphFormat,
    #[command(flatten)]
    pub console: ConsoleArguments,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Args)]
#[command(next_help_heading = "C--")]
pub struct ConsoleArguments {
    /// The bits in a word: 32 or 64 [default: 64]
    #[arg(long, value_name = "BITS", value_parser = word_size)]
    pub word_size: Option<WordSize>,
    /// A file to give the program as its standard input, or - for ours [default: an empty input]
    #[arg(long, value_name = "PATH")]
    pub stdin: Option<PathBuf>,
    /// Let the program open a copy in memory of this file, under its path or under NAME
    #[arg(long = "file", value_name = "[NAME=]PATH")]
    pub files: Vec<String>,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<String>,
}

fn word_size(bits: &str) -> Result<WordSize, &'static str> {
    bits.parse().ok().and_then(WordSize::from_bits).ok_or("a word has 32 or 64 bits")
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Lang {
    En,
    Fr,
}

impl From<Lang> for Locale {
    fn from(lang: Lang) -> Locale {
        match lang {
            Lang::En => Locale::En,
            Lang::Fr => Locale::Fr,
        }
    }
}

#[derive(Args)]
#[command(after_help = "Exit status: 0 no difference found, 1 different, 2 input refused.")]
pub struct EquivArguments {
    /// An IMP program, or - for standard input
    #[arg(value_name = "FILE")]
    pub first: PathBuf,
    /// The program to compare it with
    #[arg(value_name = "FILE")]
    pub second: PathBuf,
    /// An IMP id from `petitpas list` [default: the first, or one with pointers if a program has them]
    #[arg(long, value_name = "ID")]
    pub semantics: Option<String>,
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Args)]
#[command(
    after_help = "Exit status: 0 all is well, 1 an example fails or a claim is refuted, 2 the file does not load."
)]
pub struct CheckArguments {
    /// A rule file, or - for standard input
    #[arg(value_name = "FILE.rules")]
    pub file: PathBuf,
    /// Also claim that each run ends as this one does: an id, FILE.rules or FILE.rules:RUN
    #[arg(long, value_name = "ID")]
    pub against: Option<String>,
    #[arg(long, default_value = "text")]
    pub format: Format,
}
