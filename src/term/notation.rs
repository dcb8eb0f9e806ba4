//! Writes terms in the paper's notation, so that they read back as `.need` programs.

use num_traits::Signed;

use super::{
    Alternative, Binding, Class, ConId, Const, Expr, Form, Gap, Name, Op, Origin, Program, Style,
    Symbol, Text, deep, escape_in_string, show_char,
};

/// How tightly a form holds together, or how tightly its place requires that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// `let` and `letrec`, which are bracketed even as a binding's term, for the reader's sake.
    Block,
    /// Forms that reach as far right as they can.
    Open,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

/// An infix operator's own level, and those that it requires on its left and right.
fn infix_levels(op: Op) -> Option<[Level; 3]> {
    match op {
        Op::Add | Op::Sub => Some([Level::Sum, Level::Sum, Level::Product]),
        Op::Mul => Some([Level::Product, Level::Product, Level::Application]),
        Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge => {
            Some([Level::Comparison, Level::Sum, Level::Sum])
        }
        _ => None,
    }
}

fn prefix_spelling(op: Op) -> String {
    infix_levels(op).map_or_else(|| op.spelling().into(), |_| format!("({})", op.spelling()))
}

impl Program {
    pub(crate) fn write(&self, term: &Expr) -> Text {
        let mut writer = Writer { program: self, text: Text::default(), in_list: false };
        writer.term(term, Level::Block);
        writer.text
    }

    /// A constant as `show` writes it.
    pub(crate) fn show(&self, constant: &Const) -> String {
        match constant {
            Const::Int(n) => n.to_string(),
            Const::Char(character) => show_char(*character),
            Const::Con(con) => self.symbols[self[*con].name].to_owned(),
            Const::Free(symbol) | Const::Parameter(symbol, 1) => self.symbols[*symbol].to_owned(),
            Const::Parameter(symbol, number) => format!("{}_{number}", &self.symbols[*symbol]),
        }
    }
}

/// The characters of `cons 'a' (cons 'b' [])`.
pub(crate) fn string_of(mut term: &Expr) -> Option<Vec<char>> {
    let mut characters = Vec::new();
    while let Form::Con(ConId::CONS, fields) = term.form() {
        let Form::Const(Const::Char(character)) = fields[0].term.form() else { return None };
        characters.push(*character);
        term = &fields[1].term;
    }
    (*term.form() == Form::Const(Const::Con(ConId::NIL))).then_some(characters)
}

struct Writer<'p> {
    program: &'p Program,
    text: Text,
    /// The term being written is the tail of a list that is no string. Not looking again at each
    /// cell keeps writing linear.
    in_list: bool,
}

impl Writer<'_> {
    fn term(&mut self, term: &Expr, required: Level) {
        let in_list = std::mem::take(&mut self.in_list);
        let is_cons = matches!(term.form(), Form::Con(ConId::CONS, _));
        let string = if is_cons && !in_list { string_of(term) } else { None };
        let bracketed = string.is_none() && self.level(term.form()) < required;
        if bracketed {
            self.punctuation("(");
        }
        if let Some(mark) = term.mark {
            self.text.begin_mark(mark);
        }
        match string {
            Some(characters) => self.string(&characters),
            None => deep(|| self.form(term.form())),
        }
        if term.mark.is_some() {
            self.text.end_mark();
        }
        if bracketed {
            self.punctuation(")");
        }
    }

    fn level(&self, form: &Form<Name, Expr>) -> Level {
        match form {
            Form::Let(..) | Form::Letrec(..) => Level::Block,
            Form::Lam(..) | Form::If(..) | Form::Case(..) => Level::Open,
            Form::Const(Const::Int(n)) if n.is_negative() => Level::Open,
            Form::Var(_) | Form::Const(_) | Form::Cell(..) | Form::Gap(_) => Level::Atom,
            Form::Con(con, _) if self.program[*con].style == Style::Tuple => Level::Atom,
            Form::Op(op, ..) => self.infix(*op).map_or(Level::Application, |levels| levels[0]),
            _ => Level::Application,
        }
    }

    /// An operator that the program binds anew is written as a function, with `#prim`.
    fn infix(&self, op: Op) -> Option<[Level; 3]> {
        infix_levels(op).filter(|_| !self.program.is_bound(&prefix_spelling(op)))
    }

    /// A built-in's name, with `#prim` if a variable of the program could capture it.
    fn built_in(&mut self, class: Class, spelling: &str) {
        let suffix = if self.program.is_bound(spelling) { "#prim" } else { "" };
        self.text.token(class, &format!("{spelling}{suffix}"));
    }

    fn form(&mut self, form: &Form<Name, Expr>) {
        match form {
            Form::Var(name) => self.name(*name),
            Form::Lam(parameter, body) => self.lambda(*parameter, body),
            Form::App(..) => self.application(form),
            Form::Let(binding, body) => self.block("let ", std::slice::from_ref(binding), body),
            Form::Letrec(bindings, body) => self.block("letrec ", bindings, body),
            Form::Const(constant) => self.constant(constant),
            Form::Con(con, fields) => self.construction(*con, fields),
            Form::Cell(con, fields) => self.cell(*con, fields),
            Form::Select(side, pair) => self.call(side.spelling(), &[pair]),
            Form::Prim(prim, operand) => self.call(prim.spelling(), &[operand]),
            Form::Op(op, left, right) => self.operation(*op, left, right),
            Form::If(test, yes, no) => self.conditional(test, yes, no),
            Form::Seq(first, second) => self.call("seq", &[first, second]),
            Form::Case(scrutinee, alternatives, default) => {
                self.case(scrutinee, alternatives, default.as_ref());
            }
            Form::Error(message) => self.call("error", &[message]),
            Form::Gap(Gap::Hole) => self.punctuation("□"),
            Form::Gap(Gap::Folded | Gap::Bindings) => self.punctuation("…"),
        }
    }

    fn punctuation(&mut self, spelling: &str) {
        self.text.token(Class::Punctuation, spelling);
    }

    fn keyword(&mut self, spelling: &str) {
        self.text.token(Class::Keyword, spelling);
    }

    fn name(&mut self, name: Name) {
        let is_users = self.program[name.var].origin == Origin::User;
        let class = if is_users { Class::Variable } else { Class::Folded };
        self.text.token(class, &self.program.spell(name));
    }

    fn constructor(&mut self, name: Symbol) {
        self.text.token(Class::Constructor, &self.program.symbols[name]);
    }

    fn constant(&mut self, constant: &Const) {
        let shown = self.program.show(constant);
        match constant {
            Const::Int(_) => self.text.token(Class::Number, &shown),
            Const::Char(_) => self.text.token(Class::Literal, &shown),
            Const::Con(_) | Const::Free(_) => self.text.token(Class::Constructor, &shown),
            Const::Parameter(..) => self.text.token(Class::Constructor, &format!("{shown}#free")),
        };
    }

    fn string(&mut self, characters: &[char]) {
        let previous = std::iter::once(None).chain(characters.iter().copied().map(Some));
        let escaped: String =
            previous.zip(characters).map(|(p, &c)| escape_in_string(p, c)).collect();
        self.text.token(Class::Literal, &format!("\"{escaped}\""));
    }

    fn lambda(&mut self, parameter: Name, body: &Expr) {
        self.keyword("λ");
        self.name(parameter);
        self.punctuation(".");
        self.term(body, Level::Block);
    }

    fn application(&mut self, mut form: &Form<Name, Expr>) {
        let mut arguments = Vec::new();
        self.text.open(2);
        while let Form::App(function, argument) = form {
            arguments.push(argument);
            form = function.form();
            if function.mark.is_some() || !matches!(form, Form::App(..)) {
                self.term(function, Level::Application);
                break;
            }
        }
        self.arguments(arguments.into_iter().rev());
        self.text.close();
    }

    fn call(&mut self, function: &str, arguments: &[&Expr]) {
        self.text.open(2);
        self.built_in(Class::Keyword, function);
        self.arguments(arguments.iter().copied());
        self.text.close();
    }

    fn arguments<'e>(&mut self, arguments: impl Iterator<Item = &'e Expr>) {
        for argument in arguments {
            self.text.space();
            self.term(argument, Level::Atom);
        }
    }

    fn construction(&mut self, con: ConId, fields: &[Binding<Name, Expr>]) {
        let constructor = &self.program[con];
        if constructor.style == Style::Tuple {
            self.text.open(1).token(Class::Punctuation, "(");
            self.separated(",", fields, |writer, field| writer.term(&field.term, Level::Open));
            self.punctuation(")");
        } else {
            self.text.open(2);
            match con {
                ConId::CONS => self.built_in(Class::Constructor, "cons"),
                _ => self.constructor(constructor.name),
            }
            for (position, field) in fields.iter().enumerate() {
                self.text.space();
                self.in_list = con == ConId::CONS && position == 1;
                self.term(&field.term, Level::Atom);
            }
        }
        self.text.close();
    }

    fn cell(&mut self, con: ConId, fields: &[Name]) {
        self.punctuation("⟨");
        if con != ConId::CONS {
            self.constructor(self.program[con].name);
        }
        for (position, &field) in fields.iter().enumerate() {
            match (con, position) {
                (ConId::CONS, 0) => {}
                (ConId::CONS, _) => self.punctuation(", "),
                _ => self.punctuation(" "),
            }
            self.name(field);
        }
        self.punctuation("⟩");
    }

    fn operation(&mut self, op: Op, left: &Expr, right: &Expr) {
        let Some([_, on_left, on_right]) = self.infix(op) else {
            return self.call(&prefix_spelling(op), &[left, right]);
        };
        self.text.open(2);
        self.term(left, on_left);
        self.text.space().token(Class::Operator, op.spelling()).token(Class::Punctuation, " ");
        self.term(right, on_right);
        self.text.close();
    }

    fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr) {
        self.text.open(2).token(Class::Keyword, "if ");
        self.term(test, Level::Open);
        self.text.space().token(Class::Keyword, "then ");
        self.term(yes, Level::Open);
        self.text.space().token(Class::Keyword, "else ");
        self.term(no, Level::Block);
        self.text.close();
    }

    fn block(&mut self, keyword: &str, bindings: &[Binding<Name, Expr>], body: &Expr) {
        self.text.open(0).open(keyword.len() as u8).token(Class::Keyword, keyword);
        self.separated(",", bindings, |writer, binding| {
            if *binding.term.form() != Form::Gap(Gap::Bindings) {
                writer.name(binding.var);
                writer.text.token(Class::Operator, " = ");
            }
            writer.term(&binding.term, Level::Open);
        });
        self.text.close().space().token(Class::Keyword, "in ");
        self.term(body, Level::Block);
        self.text.close();
    }

    fn case(
        &mut self,
        scrutinee: &Expr,
        alternatives: &[Alternative<Name, Expr>],
        default: Option<&Expr>,
    ) {
        self.text.open(2).token(Class::Keyword, "case ");
        self.term(scrutinee, Level::Open);
        self.text.token(Class::Keyword, " of").token(Class::Punctuation, " {").space();
        let patterns =
            alternatives.iter().map(|alternative| (Some(alternative), &alternative.body));
        let branches: Vec<_> = patterns.chain(default.map(|body| (None, body))).collect();
        self.separated(";", &branches, |writer, &(alternative, body)| {
            match alternative {
                Some(alternative) => writer.pattern(alternative),
                None => writer.punctuation("_"),
            }
            writer.text.token(Class::Operator, " -> ");
            writer.term(body, Level::Open);
        });
        self.text.token(Class::Punctuation, " }").close();
    }

    fn pattern(&mut self, alternative: &Alternative<Name, Expr>) {
        let field = |writer: &mut Self, field: &Option<Name>| match field {
            Some(name) => writer.name(*name),
            None => writer.punctuation("_"),
        };
        if let (ConId::CONS, [head, tail]) = (alternative.con, &*alternative.fields) {
            field(self, head);
            self.text.token(Class::Constructor, " : ");
            return field(self, tail);
        }
        self.constructor(self.program[alternative.con].name);
        for name in &alternative.fields {
            self.punctuation(" ");
            field(self, name);
        }
    }

    fn separated<T>(&mut self, separator: &str, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.text.token(Class::Punctuation, separator).space();
            }
            write(self, item);
        }
    }
}
