//! How a program was started: its name, its arguments and its environment variables.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::term::io::Service;

/// A program may change all of these, but only for itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Invocation {
    pub name: String,
    pub arguments: Vec<String>,
    pub environment: BTreeMap<String, String>,
}

impl Invocation {
    /// Carries out a service on the text that has been sent, and gives the texts of its reply.
    pub(super) fn serve(this: &mut Rc<Self>, service: Service, sent: &str) -> Vec<String> {
        let mut texts = sent.split_terminator('\0').map(str::to_owned);
        match service {
            Service::GetArguments => return this.arguments.clone(),
            Service::GetName => return vec![this.name.clone()],
            Service::GetVariable => return Vec::from_iter(this.environment.get(sent).cloned()),
            Service::GetEnvironment => {
                let variables = this.environment.iter();
                return variables.flat_map(|(name, value)| [name.clone(), value.clone()]).collect();
            }
            Service::SetArguments => Rc::make_mut(this).arguments = texts.collect(),
            Service::SetName => Rc::make_mut(this).name = sent.to_owned(),
            Service::SetVariable => {
                let environment = &mut Rc::make_mut(this).environment;
                let name = texts.next().unwrap_or_default();
                match texts.next() {
                    Some(value) => environment.insert(name, value),
                    None => environment.remove(&name),
                };
            }
            Service::Open => {}
        }
        Vec::new()
    }
}
