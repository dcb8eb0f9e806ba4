//! From source text to a run at step 0, in any language and on any semantics.
//!
//! This is the one place that joins the front end to the machines and the debugger.

use std::iter::once;
use std::path::Path;
use std::rc::Rc;

use crate::debugger::{AnyMachine, Debugger, Limit, Status, blame};
pub(crate) use crate::lower::Types;
use crate::lower::{self, Loaded};
use crate::machine::world::Outside;
use crate::machine::{self, Collection, FastMachine, Goal, Limits, Outcome, Semantics, Settings};
use crate::resolve::ModuleFinder;
use crate::semantics::{self, ControlProgram, SemanticsKind};
use crate::syntax::Terms;
use crate::term::{Diagnostic, Program, Refusal, SourceFile, Sources};

/// A language that programs are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The paper's notation: `.need`.
    #[default]
    Need,
    /// Haskell: `.hs`.
    Haskell,
    /// The same in Bird style: `.lhs`.
    LiterateHaskell,
    /// Pure lambda terms: `.lam`.
    Lambda,
    /// The paper's language of delimited control: `.ctl`.
    Control,
}

impl Language {
    /// Each language with its file extension, which is also its name for `--lang`.
    pub(crate) const BY_EXTENSION: [(&str, Language); 5] = [
        ("need", Language::Need),
        ("hs", Language::Haskell),
        ("lhs", Language::LiterateHaskell),
        ("lam", Language::Lambda),
        ("ctl", Language::Control),
    ];

    /// The language that a file's extension names, or else the paper's notation.
    pub fn of_path(path: impl AsRef<Path>) -> Language {
        let extension = path.as_ref().extension().unwrap_or_default();
        let known = Self::BY_EXTENSION.iter().find(|known| extension.eq_ignore_ascii_case(known.0));
        known.map_or(Language::Need, |known| known.1)
    }
}

/// How to read a program and run it. An option that is `None` is decided by the program.
#[derive(Clone, Debug, Default)]
pub(crate) struct LoadOptions {
    /// What to evaluate among the file's definitions, in place of `main`.
    pub expression: Option<String>,
    /// Whether a `.lam` file holds one term, or one a line.
    pub terms: Option<Terms>,
    pub goal: Option<Goal>,
    /// Whether the collector is turned off.
    pub keeps_dead: bool,
    pub semantics: Option<SemanticsKind>,
    /// Whether letrec is rewritten with the Y combinator.
    pub uses_y: bool,
    pub types: Types,
    /// Where the modules that a Haskell program imports are read from.
    pub modules: Option<Rc<dyn ModuleFinder>>,
}

/// A program that has been read, and can be started any number of times.
#[derive(Clone, Debug)]
pub(crate) struct Runnable {
    code: Code,
    pub settings: Settings,
    /// What its runs read. They all share it, and so get the same input.
    pub outside: Outside,
}

/// The programs of a file, each read when it is asked for. There is one, unless the file holds a
/// lambda term a line.
pub(crate) type Runnables = Box<dyn ExactSizeIterator<Item = Result<Runnable, Refusal>>>;

/// A program in the core with the semantics to run it on, or one in the control language.
#[derive(Clone, Debug)]
enum Code {
    Core(Loaded, SemanticsKind),
    Control(ControlProgram),
}

impl Runnable {
    fn new(code: Code, settings: Settings) -> Self {
        Runnable { code, settings, outside: Outside::default() }
    }

    /// Gives the program something to read, which at first it has not.
    pub(crate) fn within(self, outside: Outside) -> Self {
        Runnable { outside, ..self }
    }

    fn connected<M: Semantics + ?Sized>(&self, mut machine: Box<M>) -> Box<M> {
        machine.connect(&self.outside);
        machine
    }

    fn start_fast(&self, program: &Rc<Program>) -> Box<dyn FastMachine> {
        self.connected(machine::start(program.clone(), self.settings))
    }

    /// Reads the programs of a file.
    pub(crate) fn load(
        file: SourceFile,
        language: Language,
        load_options: &LoadOptions,
    ) -> Runnables {
        let usual_goal = if language == Language::Lambda { Goal::NormalForm } else { Goal::Value };
        let settings = Settings {
            goal: load_options.goal.unwrap_or(usual_goal),
            collection: if load_options.keeps_dead {
                Collection::Never
            } else {
                Collection::Standard
            },
        };
        let (kind, uses_y) = (load_options.semantics.unwrap_or_default(), load_options.uses_y);
        let format = match language {
            Language::Need => lower::FileFormat::Need,
            Language::Haskell => lower::FileFormat::Haskell,
            Language::LiterateHaskell => lower::FileFormat::LiterateHaskell,
            Language::Lambda => lower::FileFormat::Lambda,
            Language::Control => {
                let code = read_control(file, load_options).map_err(Refusal::from);
                return Box::new(once(code.map(|code| Runnable::new(code, settings))));
            }
        };
        let runnable = move |loaded: Result<Loaded, Refusal>| {
            let mut loaded = loaded?;
            if uses_y {
                loaded.program = semantics::with_y(&loaded.program).into();
            }
            Ok(Runnable::new(Code::Core(loaded, kind), settings))
        };
        match load_options.expression.as_deref() {
            None if language == Language::Lambda => {
                let terms = lower::load_terms(file, load_options.terms);
                Box::new(terms.map(move |loaded| runnable(loaded.map_err(Refusal::from))))
            }
            expression => {
                let (types, modules) = (load_options.types, load_options.modules.as_deref());
                let wants_term = settings.goal != Goal::Value;
                let reading = lower::Reading { expression, types, modules, wants_term };
                Box::new(once(runnable(lower::read(file, format, reading))))
            }
        }
    }

    /// Starts a run that keeps no history. It fails if the program has a form that its semantics
    /// lacks.
    pub(crate) fn start(&self) -> Result<Box<dyn Semantics>, Diagnostic> {
        match &self.code {
            Code::Core(loaded, kind) => {
                Ok(self.connected(semantics::start(*kind, loaded.program.clone(), self.settings)?))
            }
            Code::Control(program) => Ok(program.start(self.settings.goal)),
        }
    }

    /// Starts a run of the same steps on a semantics that keeps its configurations as the paper
    /// writes them.
    pub(crate) fn start_literally(&self) -> Result<Box<dyn Semantics>, Diagnostic> {
        match &self.code {
            Code::Core(loaded, SemanticsKind::Letrec) => {
                let goal = self.settings.goal;
                Ok(self.connected(semantics::literal_letrec(loaded.program.clone(), goal)))
            }
            _ => self.start(),
        }
    }

    /// The program, unless it is in the control language.
    pub(crate) fn program(&self) -> Option<&Program> {
        match &self.code {
            Code::Core(loaded, _) => Some(&loaded.program),
            Code::Control(_) => None,
        }
    }

    /// Gives the call-by-need program, or an error that says that `user` cannot do without one.
    pub(crate) fn core(&self, user: &str) -> Result<&Rc<Program>, Diagnostic> {
        match &self.code {
            Code::Core(loaded, _) => Ok(&loaded.program),
            Code::Control(_) => Err(only_control(user)),
        }
    }

    /// Starts a run under the debugger.
    pub(crate) fn debug(&self, limits: Limits) -> Result<Debugger, Diagnostic> {
        let machine = match &self.code {
            Code::Core(loaded, SemanticsKind::Letrec) => {
                AnyMachine::Fast(self.start_fast(&loaded.program))
            }
            _ => AnyMachine::Literal(self.start()?),
        };
        let loaded = match &self.code {
            Code::Core(loaded, _) => Some(loaded.clone()),
            Code::Control(_) => None,
        };
        Ok(Debugger::new(machine, loaded, limits))
    }

    /// Says why a run of this program that keeps no history can go no further, if it cannot. `held`
    /// is the memory that its output takes.
    pub(crate) fn final_status(
        &self,
        run: &dyn Semantics,
        limits: Limits,
        held: usize,
    ) -> Option<Status> {
        match run.outcome() {
            Some(Outcome::Stuck(mut stuck)) if !run.program().sources.is_user(stuck.site) => {
                // Every semantics is stuck where the letrec machine is, and that can tell why.
                // It needs the same input again, which a long run has not kept.
                if self.outside.is_complete() {
                    stuck.called_from = blame(self.start_fast(run.program()), limits);
                }
                Some(Status::Ended(Outcome::Stuck(stuck)))
            }
            Some(outcome) => Some(Status::Ended(outcome)),
            None if run.memory() + held > limits.memory => {
                Some(Status::Limit(Limit::Memory(limits.memory)))
            }
            None => limits
                .steps
                .filter(|&most| run.steps() >= most)
                .map(Limit::Steps)
                .map(Status::Limit),
        }
    }
}

fn read_control(file: SourceFile, load_options: &LoadOptions) -> Result<Code, Diagnostic> {
    match (load_options.semantics, &load_options.expression) {
        (Some(kind), _) if kind != SemanticsKind::Control => {
            Err(only_control(&format!("the `{}` semantics", kind.name())))
        }
        (_, Some(_)) => Err(only_control("-e with a FILE")),
        _ => ControlProgram::read(file).map(Code::Control),
    }
}

/// Makes the error for a `user` that needs a call-by-need program and has one in the control
/// language.
fn only_control(user: &str) -> Diagnostic {
    Diagnostic {
        message: format!(
            "{user} needs a call-by-need program, and this is in the control language"
        ),
        labels: Vec::new(),
        help: Some("`run`, `trace` and `debug` take it, on `--machine control`".to_owned()),
        sources: Sources::default(),
    }
}
