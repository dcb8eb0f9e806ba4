//! Writes terms in the paper's notation, so that they read back as `.need` programs.
//!
//! The writer recurses over a term and appends tokens to a [`Text`]. Each place in a term requires
//! a [`Precedence`], and a subterm that binds less tightly than that gets brackets. Groups and
//! breaks are recorded on the way, and `report` chooses later which breaks to take.

use super::digits::show_floating;
use super::{
    Alternative, Binding, ConId, Const, ConstructorSyntax, Expr, Fault, Form, Gap, Name, Op,
    Origin, Precision, Program, Symbol, Text, TokenClass, deep, escape_in_string, show_char,
};

/// How tightly a form binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// `let` and `letrec` are the loosest. They get brackets even after a binding's `=`, where the
    /// grammar needs none, because that is easier to read.
    Block,
    /// `λ`, `if` and `case` reach as far right as they can. A negative number counts as one of
    /// them.
    Open,
    Comparison,
    Sum,
    Product,
    Power,
    Application,
    Atom,
}

/// The precedence of an infix operator, and what it requires of its two operands.
#[derive(Clone, Copy)]
struct Fixity {
    own: Precedence,
    left: Precedence,
    right: Precedence,
}

/// Returns the fixity of an operator, or `None` if it is written before its operands, like `div`.
fn fixity(op: Op) -> Option<Fixity> {
    use Precedence::{Application, Comparison, Power, Product, Sum};
    match op {
        Op::Add | Op::Sub | Op::IntAdd | Op::IntSub => {
            Some(Fixity { own: Sum, left: Sum, right: Product })
        }
        Op::Mul | Op::IntMul | Op::Divide => {
            Some(Fixity { own: Product, left: Product, right: Power })
        }
        Op::Raise => Some(Fixity { own: Power, left: Application, right: Power }),
        Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge => {
            Some(Fixity { own: Comparison, left: Sum, right: Sum })
        }
        _ => None,
    }
}

/// Spells an operator as a function: `(+)` or `div`.
fn prefix_spelling(op: Op) -> String {
    if fixity(op).is_some() { format!("({})", op.spelling()) } else { op.spelling().into() }
}

impl Program {
    /// Writes a term of this program, with the marks that are on its subterms.
    pub(crate) fn write(&self, term: &Expr) -> Text {
        let mut writer = Writer { program: self, text: Text::default(), in_list: false };
        writer.term(term, Precedence::Block);
        writer.text
    }

    /// Writes a constant as Haskell's `show` does.
    pub(crate) fn show(&self, constant: &Const) -> String {
        match constant {
            Const::Int(n) => n.to_string(),
            Const::Double(x) => show_floating(x.0, Precision::Double),
            Const::Float(x) => show_floating(x.0.into(), Precision::Single),
            Const::Char(character) => show_char(*character),
            Const::Con(con) => self.symbols[self[*con].name].to_owned(),
            Const::Free(symbol) | Const::Parameter(symbol, 1) => self.symbols[*symbol].to_owned(),
            Const::Parameter(symbol, number) => format!("{}_{number}", &self.symbols[*symbol]),
            Const::Location(location) => location.to_string(),
        }
    }
}

/// Returns the characters of a term that is a whole string, such as `cons 'a' (cons 'b' [])`.
pub(crate) fn string_of(mut term: &Expr) -> Option<Vec<char>> {
    let mut characters = Vec::new();
    while let Form::Con(ConId::CONS, fields) = term.form() {
        let Form::Const(Const::Char(character)) = fields[0].term.form() else { return None };
        characters.push(*character);
        term = &fields[1].term;
    }
    (*term.form() == Form::Const(Const::Con(ConId::NIL))).then_some(characters)
}

/// Appends the notation of terms to a text.
struct Writer<'p> {
    program: &'p Program,
    text: Text,
    /// Whether the next term is the tail of a list that has turned out not to be a string. Asking
    /// again at every cell would take quadratic time.
    in_list: bool,
}

impl Writer<'_> {
    /// Writes a term in a place that requires a precedence, in brackets if it binds less tightly.
    fn term(&mut self, term: &Expr, required: Precedence) {
        let in_list = std::mem::take(&mut self.in_list);
        let is_cons = matches!(term.form(), Form::Con(ConId::CONS, _));
        let string = if is_cons && !in_list { string_of(term) } else { None };
        let bracketed = string.is_none() && self.precedence(term.form()) < required;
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

    fn precedence(&self, form: &Form<Name, Expr>) -> Precedence {
        match form {
            Form::Let(..) | Form::Letrec(..) => Precedence::Block,
            Form::Lam(..) | Form::If(..) | Form::Case(..) => Precedence::Open,
            Form::Const(constant) if constant.is_negative() => Precedence::Open,
            Form::Var(_) | Form::Const(_) | Form::Cell(..) | Form::Gap(_) => Precedence::Atom,
            Form::Con(con, _) if self.program[*con].syntax == ConstructorSyntax::Tuple => {
                Precedence::Atom
            }
            Form::Op(op, ..) => {
                self.infix(*op).map_or(Precedence::Application, |fixity| fixity.own)
            }
            _ => Precedence::Application,
        }
    }

    /// Returns the fixity of an operator that can be written between its operands. If the program
    /// defines its own `+`, the built-in one cannot, and is written `(+)#prim a b`.
    fn infix(&self, op: Op) -> Option<Fixity> {
        fixity(op).filter(|_| !self.program.is_bound(&prefix_spelling(op)))
    }

    /// Writes a built-in's name, with `#prim` if a variable of the program could capture it.
    fn built_in(&mut self, class: TokenClass, spelling: &str) {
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
            Form::Error(fault, operand) => self.error(*fault, operand),
            Form::Gap(Gap::Hole) => self.punctuation("□"),
            Form::Gap(Gap::Folded | Gap::Bindings) => self.punctuation("…"),
        }
    }

    fn error(&mut self, fault: Fault, operand: &Expr) {
        match fault.message() {
            Some(message) => {
                self.built_in(TokenClass::Keyword, "error");
                self.text.space();
                self.string(&Vec::from_iter(message.chars()));
            }
            None if fault == Fault::Throw => self.call("throw#prim", &[operand]),
            None => self.call("error", &[operand]),
        }
    }

    fn punctuation(&mut self, spelling: &str) {
        self.text.token(TokenClass::Punctuation, spelling);
    }

    fn keyword(&mut self, spelling: &str) {
        self.text.token(TokenClass::Keyword, spelling);
    }

    fn name(&mut self, name: Name) {
        let is_users = self.program[name.var].origin == Origin::User;
        let class = if is_users { TokenClass::Variable } else { TokenClass::Library };
        self.text.token(class, &self.program.spell(name));
    }

    fn constructor(&mut self, name: Symbol) {
        self.text.token(TokenClass::Constructor, &self.program.symbols[name]);
    }

    fn constant(&mut self, constant: &Const) {
        let shown = self.program.show(constant);
        match constant {
            Const::Int(_) | Const::Double(_) | Const::Float(_) => {
                self.text.token(TokenClass::Number, &shown)
            }
            Const::Char(_) | Const::Location(_) => self.text.token(TokenClass::Literal, &shown),
            Const::Con(_) | Const::Free(_) => self.text.token(TokenClass::Constructor, &shown),
            Const::Parameter(..) => {
                self.text.token(TokenClass::Constructor, &format!("{shown}#free"))
            }
        };
    }

    fn string(&mut self, characters: &[char]) {
        let mut escaped = String::new();
        let mut previous = None;
        for &character in characters {
            escaped += &escape_in_string(previous, character);
            previous = Some(character);
        }
        self.text.token(TokenClass::Literal, &format!("\"{escaped}\""));
    }

    fn lambda(&mut self, parameter: Name, body: &Expr) {
        self.keyword("λ");
        self.name(parameter);
        self.punctuation(".");
        self.term(body, Precedence::Block);
    }

    /// Writes `f a b` as one group, although it is two applications. A function part that is
    /// marked, as in `«f a» b`, has to stay a term of its own.
    fn application(&mut self, mut form: &Form<Name, Expr>) {
        let mut arguments = Vec::new();
        self.text.open(2);
        while let Form::App(function, argument) = form {
            arguments.push(argument);
            form = function.form();
            if function.mark.is_some() || !matches!(form, Form::App(..)) {
                self.term(function, Precedence::Application);
                break;
            }
        }
        self.arguments(arguments.into_iter().rev());
        self.text.close();
    }

    /// Writes a built-in form that looks like a call, such as `seq a b`.
    fn call(&mut self, function: &str, arguments: &[&Expr]) {
        self.text.open(2);
        self.built_in(TokenClass::Keyword, function);
        self.arguments(arguments.iter().copied());
        self.text.close();
    }

    fn arguments<'e>(&mut self, arguments: impl Iterator<Item = &'e Expr>) {
        for argument in arguments {
            self.text.space();
            self.term(argument, Precedence::Atom);
        }
    }

    /// Writes a constructor whose fields are still terms: `cons a b`, `Just a` or `(a, b)`.
    fn construction(&mut self, con: ConId, fields: &[Binding<Name, Expr>]) {
        let constructor = &self.program[con];
        if constructor.syntax == ConstructorSyntax::Tuple {
            self.text.open(1).token(TokenClass::Punctuation, "(");
            self.separated(",", fields, |writer, field| writer.term(&field.term, Precedence::Open));
            self.punctuation(")");
        } else {
            self.text.open(2);
            match con {
                ConId::CONS => self.built_in(TokenClass::Constructor, "cons"),
                _ => self.constructor(constructor.name),
            }
            for (position, field) in fields.iter().enumerate() {
                self.text.space();
                self.in_list = con == ConId::CONS && position == 1;
                self.term(&field.term, Precedence::Atom);
            }
        }
        self.text.close();
    }

    /// Writes a constructed value, whose fields are variables: `⟨hd, tl⟩` or `⟨Just x⟩`.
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
        let Some(fixity) = self.infix(op) else {
            return self.call(&prefix_spelling(op), &[left, right]);
        };
        self.text.open(2);
        self.term(left, fixity.left);
        self.text
            .space()
            .token(TokenClass::Operator, op.spelling())
            .token(TokenClass::Punctuation, " ");
        self.term(right, fixity.right);
        self.text.close();
    }

    fn conditional(&mut self, test: &Expr, yes: &Expr, no: &Expr) {
        self.text.open(2).token(TokenClass::Keyword, "if ");
        self.term(test, Precedence::Open);
        self.text.space().token(TokenClass::Keyword, "then ");
        self.term(yes, Precedence::Open);
        self.text.space().token(TokenClass::Keyword, "else ");
        self.term(no, Precedence::Block);
        self.text.close();
    }

    /// Writes a `let` or a `letrec`. The bindings are a group of their own, aligned after the
    /// keyword.
    fn block(&mut self, keyword: &str, bindings: &[Binding<Name, Expr>], body: &Expr) {
        self.text.open(0).open(keyword.len() as u8).token(TokenClass::Keyword, keyword);
        self.separated(",", bindings, |writer, binding| {
            if *binding.term.form() != Form::Gap(Gap::Bindings) {
                writer.name(binding.var);
                writer.text.token(TokenClass::Operator, " = ");
            }
            writer.term(&binding.term, Precedence::Open);
        });
        self.text.close().space().token(TokenClass::Keyword, "in ");
        self.term(body, Precedence::Block);
        self.text.close();
    }

    fn case(
        &mut self,
        scrutinee: &Expr,
        alternatives: &[Alternative<Name, Expr>],
        default: Option<&Expr>,
    ) {
        self.text.open(2).token(TokenClass::Keyword, "case ");
        self.term(scrutinee, Precedence::Open);
        self.text.token(TokenClass::Keyword, " of").token(TokenClass::Punctuation, " {").space();
        let patterns =
            alternatives.iter().map(|alternative| (Some(alternative), &alternative.body));
        let branches: Vec<_> = patterns.chain(default.map(|body| (None, body))).collect();
        self.separated(";", &branches, |writer, &(alternative, body)| {
            match alternative {
                Some(alternative) => writer.pattern(alternative),
                None => writer.punctuation("_"),
            }
            writer.text.token(TokenClass::Operator, " -> ");
            writer.term(body, Precedence::Open);
        });
        self.text.token(TokenClass::Punctuation, " }").close();
    }

    fn pattern(&mut self, alternative: &Alternative<Name, Expr>) {
        let field = |writer: &mut Self, field: &Option<Name>| match field {
            Some(name) => writer.name(*name),
            None => writer.punctuation("_"),
        };
        if let (ConId::CONS, [head, tail]) = (alternative.con, &*alternative.fields) {
            field(self, head);
            self.text.token(TokenClass::Constructor, " : ");
            return field(self, tail);
        }
        self.constructor(self.program[alternative.con].name);
        for name in &alternative.fields {
            self.punctuation(" ");
            field(self, name);
        }
    }

    /// Writes items with a separator and a break between them.
    fn separated<T>(&mut self, separator: &str, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                self.text.token(TokenClass::Punctuation, separator).space();
            }
            write(self, item);
        }
    }
}
