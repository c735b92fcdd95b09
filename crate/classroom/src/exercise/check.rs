//! What an exercise can ask of an answer.

use super::ExerciseError;
use busyflag_chips::Nanos;
use busyflag_script::{KEYWORDS, Method};
use std::fmt;
use std::str::FromStr;

/// One demand. It prints and parses as its line in an exercise file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    /// `picture`: every dot is as in the goal.
    Picture,
    /// `text`: every character is as in the goal.
    Text,
    /// `no errors`: no rule is broken.
    NoErrors,
    /// `no warnings`: neither errors nor warnings.
    NoWarnings,
    /// `within 50 ms`: the code has ended by this simulated time.
    Within(Nanos),
    /// `worst corner`: the goal is also reached, without errors, under `corner worst`.
    WorstCorner,
    /// `without init, print`: the code has none of these statements or methods.
    Without(Vec<String>),
    /// `using poll, status`: the code has at least one of these.
    Using(Vec<String>),
}

impl Check {
    /// Whether it looks at an answer's statements, as against what they do.
    pub fn is_about_code(&self) -> bool {
        matches!(self, Self::Without(_) | Self::Using(_))
    }

    /// The demand as a sentence for a student.
    pub fn title(&self) -> String {
        let either = |names: &[String]| format!("`{}`", names.join("` or `"));
        match self {
            Self::Picture => "The picture matches the goal".into(),
            Self::Text => "The text matches the goal".into(),
            Self::NoErrors => "No errors".into(),
            Self::NoWarnings => "No errors or warnings".into(),
            Self::Within(budget) => format!("Ends within {budget:#}"),
            Self::WorstCorner => "Also works in the worst corner".into(),
            Self::Without(names) => format!("Does not use {}", either(names)),
            Self::Using(names) => format!("Uses {}", either(names)),
        }
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Picture => f.write_str("picture"),
            Self::Text => f.write_str("text"),
            Self::NoErrors => f.write_str("no errors"),
            Self::NoWarnings => f.write_str("no warnings"),
            Self::Within(budget) => write!(f, "within {budget:#}"),
            Self::WorstCorner => f.write_str("worst corner"),
            Self::Without(names) => write!(f, "without {}", names.join(", ")),
            Self::Using(names) => write!(f, "using {}", names.join(", ")),
        }
    }
}

impl FromStr for Check {
    type Err = ExerciseError;

    fn from_str(line: &str) -> Result<Self, ExerciseError> {
        let line = line.to_lowercase().replace('`', "");
        let words: Vec<&str> = line.trim_end_matches('.').split_whitespace().collect();
        match words[..] {
            ["picture"] => Ok(Self::Picture),
            ["text"] => Ok(Self::Text),
            ["no", "errors"] => Ok(Self::NoErrors),
            ["no", "warnings"] => Ok(Self::NoWarnings),
            ["worst", "corner"] => Ok(Self::WorstCorner),
            ["within", ref time @ ..] => busyflag_script::duration(&time.join(" "))
                .map(Self::Within)
                .map_err(ExerciseError::new),
            ["without", ref names @ ..] => statement_names(names).map(Self::Without),
            ["using", ref names @ ..] => statement_names(names).map(Self::Using),
            _ => Err(ExerciseError::new(
                "This is no check. The checks are `picture`, `text`, `no errors`, `no warnings`, \
                 `within 50 ms`, `worst corner`, `without init, print` and `using poll`.",
            )),
        }
    }
}

/// A misspelt name would forbid nothing, so each must exist.
fn statement_names(words: &[&str]) -> Result<Vec<String>, ExerciseError> {
    let names =
        words.iter().flat_map(|word| word.split(',')).filter(|name| !matches!(*name, "" | "or"));
    let names: Vec<String> = names.map(str::to_owned).collect();
    let exists = |name: &str| {
        Method::ALL.iter().any(|method| method.name() == name)
            || KEYWORDS.iter().any(|keyword| keyword.name == name && !keyword.methods.is_empty())
    };
    match names.iter().find(|name| !exists(name)) {
        Some(name) => Err(ExerciseError::new(format!(
            "`{name:.40}` is no statement or method that acts on the display."
        ))),
        None if names.is_empty() => {
            Err(ExerciseError::new("Name at least one statement or method."))
        }
        None => Ok(names),
    }
}
