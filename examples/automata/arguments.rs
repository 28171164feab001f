//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};
use lexer_core::{Format, Stage};

pub fn command() -> Command {
    let stages = PossibleValuesParser::new(Stage::ALL.iter().map(|stage| stage.slug()))
        .map(|slug| *Stage::ALL.iter().find(|stage| stage.slug() == slug).expect("it was listed"));
    let formats = PossibleValuesParser::new(["dot", "mermaid"])
        .map(|name| if name == "dot" { Format::Dot } else { Format::Mermaid });

    Command::new("automata")
        .about("Counts and draws the states at each stage from patterns to a minimal DFA")
        .arg(Arg::new("pattern").value_name("PATTERN").action(ArgAction::Append).help(
            "Regexes, named R1, R2 and so on; `=` is not special [with no rule at all: (a|b)*abb]",
        ))
        .next_help_heading("Rules")
        .arg(repeated("regex", "NAME=PATTERN", "A named regex; the name ends at the first `=`"))
        .arg(repeated("token", "NAME=TEXT", "A named literal"))
        .arg(repeated("skip", "PATTERN", "A regex that yields no token"))
        .arg(
            Arg::new("ties-first")
                .long("ties-first")
                .action(ArgAction::SetTrue)
                .help("The earlier rule wins a tie"),
        )
        .next_help_heading("Options of the rule before")
        .arg(repeated("followed-by", "PATTERN", "Accept only before this"))
        .arg(repeated("not-followed-by", "PATTERN", "Do not accept before this"))
        .arg(repeated("except", "PATTERN", "Do not match these texts"))
        .arg(repeated("mode", "MODE", "Apply in this mode [default: Main, where scanning starts]"))
        .arg(repeated("goto", "MODE", "Go to this mode after a match"))
        .next_help_heading("Pictures")
        .arg(
            Arg::new("out")
                .long("out")
                .value_name("DIR")
                .value_parser(value_parser!(PathBuf))
                .help("Write DIR/<stage>.dot and DIR/<stage>.mmd"),
        )
        .arg(
            Arg::new("print")
                .long("print")
                .value_name("FORMAT")
                .value_parser(formats)
                .help("Print the pictures, and send the counts to standard error"),
        )
        .arg(
            Arg::new("stage")
                .long("stage")
                .value_name("STAGE")
                .value_parser(stages)
                .help("Show this stage only"),
        )
}

fn repeated(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .value_name(value)
        .action(ArgAction::Append)
        .allow_hyphen_values(true)
        .help(help)
}
