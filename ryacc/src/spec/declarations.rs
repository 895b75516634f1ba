//! Reads the directives, before the first `%%` and among the rules.

use ryacc_support::{Diagnostic, Listed, text};

use super::cursor::{Reader, Stop};
use super::lexer::Kind;
use super::{Associativity, Declaration, Mention, Name, Place, Precedence, Role, Term};

/// Directives that mean something here.
pub const HONOURED: &[&str] = &[
    "%token",
    "%nterm",
    "%type",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%start",
    "%union",
    "%code",
    "%define",
    "%expect",
    "%expect-rr",
    "%param",
    "%parse-param",
    "%initial-action",
    "%error-type",
    "%stand-in",
    "%token-type",
    "%generics",
    "%inline",
    "%flat",
    "%trivia",
    "%message",
    "%debug",
    "%verbose",
    "%default-prec",
    "%no-default-prec",
    "%prec",
    "%empty",
    "%glr-parser",
    "%dprec",
    "%merge",
    "%?",
];
/// Directives that ask for what always holds here, or only shape C output.
const IGNORED: &[&str] = &[
    "%locations",
    "%pure-parser",
    "%token-table",
    "%yacc",
    "%no-lines",
    "%error-verbose",
    "%fixed-output-files",
];
/// The same, with a string after them.
const IGNORED_WITH_TEXT: &[&str] = &[
    "%defines",
    "%header",
    "%require",
    "%name-prefix",
    "%file-prefix",
    "%output",
    "%language",
    "%skeleton",
];

impl Reader<'_> {
    pub fn read_declarations(&mut self) {
        loop {
            let read = match self.kind() {
                Kind::Separator => return self.spec.settings.rules_start = self.advance().start,
                Kind::Prologue => {
                    let place = self.advance();
                    self.spec.code.prologues.push(place.start + 2..place.end - 2);
                    Ok(())
                }
                Kind::Punct(';') => {
 self.advance();
 continue;
}
                Kind::Directive => self.directive(),
                _ if self.kind() == Kind::End || self.at_rule_head() => {
                    self.expected("`%%`", "a line with `%%` comes between the declarations and the rules");
                    return;
                }
                _ => Err(self.expected("a declaration", "a declaration starts with `%`, as in `%token NAME`; code goes between `%{` and `%}`")),
            };
            while read.is_err()
                && !matches!(
                    self.kind(),
                    Kind::Directive | Kind::Separator | Kind::Prologue | Kind::End
                )
            {
                self.advance();
            }
        }
    }

    /// The name of the directive that comes next, with old spellings mended.
    pub fn directive_name(&self) -> String {
        self.text(&self.place()).replace('_', "-")
    }

    pub fn directive(&mut self) -> Result<(), Stop> {
        let name = self.directive_name();
        let attributes = if name == "%token" { self.take_attributes() } else { Vec::new() };
        let place = self.advance();
        match name.as_str() {
            "%token" | "%term" => {
                let before = self.spec.declarations.len();
                self.symbols(Role::Token)?;
                for declaration in &mut self.spec.declarations[before..] {
                    declaration.attributes.splice(..0, attributes.iter().cloned());
                }
            }
            // As in Menhir, it may stand right before the symbol's rules.
            "%inline" if self.at_rule_head() => {
                let name = Name::Word(self.text(&self.place()).to_owned());
                let symbol = Mention { name, place: self.place() };
                self.spec.declarations.push(Declaration::new(Role::Inline, symbol));
            }
            "%inline" => self.symbols(Role::Inline)?,
            "%flat" => self.symbols(Role::Flat)?,
            "%trivia" => self.symbols(Role::Trivia)?,
            "%message" => self.message()?,
            "%generics" => {
                let generics = self.code("%generics {T: Trait}")?;
                self.spec.code.generics.push(generics);
            }
            "%token-type" => {
                self.once(&name, &place)?;
                self.spec.code.token_type = Some(self.code("%token-type {Type}")?);
            }
            "%nterm" => self.symbols(Role::Nonterminal)?,
            "%type" => self.symbols(Role::Type)?,
            "%left" => self.precedence(Associativity::Left)?,
            "%right" => self.precedence(Associativity::Right)?,
            "%nonassoc" | "%binary" => self.precedence(Associativity::NonAssociative)?,
            "%precedence" => self.precedence(Associativity::Unspecified)?,
            "%stand-in" => self
                .code("%stand-in {value} TOKEN")
                .and_then(|value| self.symbols(Role::StandIn(value)))?,
            "%start" => self.starts()?,
            "%define" => self.define()?,
            "%code" => self.qualified_code()?,
            "%expect" => self.spec.settings.expect = Some(self.expected_count(&place)?),
            "%expect-rr" => self.spec.settings.expect_rr = Some(self.expected_count(&place)?),
            "%union" => {
                self.take(Kind::Word);
                let fields = self.code("%union {name: Type, other: Type}")?;
                self.spec.code.unions.push(fields);
            }
            "%param" | "%parse-param" | "%lex-param" => {
                let mut params = vec![self.code("%param {name: Type}")?];
                params.extend(std::iter::from_fn(|| self.take_inside(Kind::Code)));
                // A scanner takes its own parameters when it is made.
                self.spec.code.params.extend(params.into_iter().filter(|_| name != "%lex-param"));
            }
            "%error-type" => {
                self.spec.code.error_type =
                    Some(self.once(&name, &place).and_then(|()| self.code("%error-type {Type}"))?)
            }
            "%initial-action" => {
                let inside = self
                    .once(&name, &place)
                    .and_then(|()| self.code("%initial-action { code }"))?;
                self.spec.code.initial_action = Some(inside.start - 1..inside.end + 1);
            }
            "%destructor" | "%printer" => self.symbol_code(&name, place)?,
            "%glr-parser" | "%nondeterministic-parser" => self.spec.settings.glr = Some(place),
            "%debug" => self.spec.settings.trace = true,
            "%verbose" => self.spec.settings.verbose = true,
            "%default-prec" | "%no-default-prec" => {
                self.spec.settings.no_default_prec = name == "%no-default-prec"
            }
            name if IGNORED.contains(&name) => {}
            name if IGNORED_WITH_TEXT.contains(&name) => {
                self.take(Kind::Punct('='));
                self.take(Kind::Text);
            }
            name => return Err(self.refuse_directive(name, place)),
        }
        Ok(())
    }

    fn refuse_directive(&mut self, name: &str, place: Place) -> Stop {
        if HONOURED.contains(&name) {
            return self.fail(Diagnostic::error(format!("`{name}` belongs inside a rule"), place));
        }
        let error = Diagnostic::error(format!("unknown directive `{name}`"), place);
        let nearest = text::nearest(name, [HONOURED, IGNORED, IGNORED_WITH_TEXT].concat());
        self.fail(error.suggest(name, nearest, ""))
    }

    /// Fails if `what` has been given before.
    pub fn once(&mut self, what: &str, place: &Place) -> Result<(), Stop> {
        match self.given.insert(what.to_owned(), place.clone()) {
            Some(first) => Err(self.fail(
                Diagnostic::error(format!("`{what}` is given twice"), place.clone())
                    .also(first, "first given here")
                    .help("remove one of them"),
            )),
            None => Ok(()),
        }
    }

    fn code(&mut self, form: &str) -> Result<Place, Stop> {
        self.take_inside(Kind::Code).ok_or_else(|| self.expected("`{`", &format!("write `{form}`")))
    }

    pub fn expected_count(&mut self, directive: &Place) -> Result<(usize, Place), Stop> {
        let count = self.take_number().ok_or_else(|| {
            self.expected("a number", "write how many conflicts there are, as in `%expect 1`")
        })?;
        Ok((count, directive.start..self.last_end()))
    }

    fn qualified_code(&mut self) -> Result<(), Stop> {
        let qualifier = self.take(Kind::Word);
        let code = self.code("%code { items }")?;
        match qualifier.map(|place| (self.text(&place), place)) {
            Some(("top", _)) => self.spec.code.top.push(code),
            None | Some(("requires" | "provides" | "imports", _)) => {
                self.spec.code.prologues.push(code)
            }
            Some(_) if self.ignores_code => {}
            Some((name, place)) => {
                return Err(self.fail(
                    Diagnostic::error(format!("`%code {name}` is not supported"), place)
                        .help("write `%code`, alone or with `top`, `requires` or `provides`"),
                ));
            }
        }
        Ok(())
    }

    /// `%destructor` and `%printer`: values drop themselves, and traces show no values.
    fn symbol_code(&mut self, name: &str, place: Place) -> Result<(), Stop> {
        let code = self.code(&format!("{name} {{ code }} symbols"))?;
        while self.take(Kind::Tag).is_some() || self.take_symbol().is_some() {}
        if name == "%destructor" && !self.ignores_code && !self.text(&code).trim().is_empty() {
            let warning = Diagnostic::warning(
                "`%destructor` code never runs: every value is dropped as usual",
                place,
            );
            self.diagnostics.push(
                warning.category("other").help(
                    "remove it; if it does more than free memory, move that into a `Drop` impl",
                ),
            );
        }
        Ok(())
    }

    fn starts(&mut self) -> Result<(), Stop> {
        let starts: Vec<Mention> = std::iter::from_fn(|| self.take_symbol()).listed();
        if starts.is_empty() {
            return Err(self.expected("a symbol", "write `%start name`"));
        }
        self.spec.starts.extend(starts);
        Ok(())
    }

    fn precedence(&mut self, associativity: Associativity) -> Result<(), Stop> {
        self.precedence_levels += 1;
        self.symbols(Role::Precedence(Precedence { level: self.precedence_levels, associativity }))
    }

    fn symbols(&mut self, role: Role) -> Result<(), Stop> {
        let (mut tag, before) = (None, self.spec.declarations.len());
        loop {
            let has_attributes = self.kind() == Kind::Tag && matches!(role, Role::Token);
            let attributes = if has_attributes { self.take_attributes() } else { Vec::new() };
            tag = self.take_inside(Kind::Tag).or(tag);
            if self.text(&self.place()) == "_" {
                return Err(self.expected(
                    "a symbol",
                    "an alias follows its token, as in `%token NUM _(\"number\")`",
                ));
            }
            let Some(mut declaration) = self.declared(&role)? else { break };
            declaration.tag = tag.clone();
            declaration.attributes.splice(..0, attributes);
            if matches!(role, Role::Token | Role::Precedence(_)) {
                declaration.number = self.take_number();
            }
            if matches!(role, Role::Token | Role::Nonterminal)
                && !matches!(declaration.symbol.name, Name::Text(_))
            {
                declaration.alias = self.alias()?;
            }
            if matches!(role, Role::Token) {
                declaration.pattern = self.take_inside(Kind::Code);
            }
            self.spec.declarations.push(declaration);
            self.take(Kind::Punct(','));
        }
        if self.spec.declarations.len() == before {
            return Err(self.expected(
                "a symbol",
                "list the symbols after the directive, as in `%token <i64> NUM`",
            ));
        }
        Ok(())
    }

    /// Takes a symbol, with its arguments or its attributes where `role` allows those.
    fn declared(&mut self, role: &Role) -> Result<Option<Declaration>, Stop> {
        if matches!(role, Role::Type | Role::Nonterminal | Role::Inline) {
            let declaration = |term: Term| match term.alternatives.is_empty() {
                true => Ok(Declaration {
                    arguments: term.arguments,
                    ..Declaration::new(role.clone(), term.symbol)
                }),
                false => Err(Diagnostic::error("a group cannot be declared", term.place)
                    .help("its type follows from its symbols; for another, write a rule")),
            };
            return self
                .take_term()?
                .map(declaration)
                .transpose()
                .map_err(|error| self.fail(error));
        }
        let is_name = matches!(self.kind(), Kind::Word | Kind::Text | Kind::Character(_));
        let takes_attributes = is_name && matches!(role, Role::Token);
        let attributes = if takes_attributes { self.take_attributes() } else { Vec::new() };
        let symbol = self.take_symbol();
        Ok(symbol
            .map(|symbol| Declaration { attributes, ..Declaration::new(role.clone(), symbol) }))
    }

    /// `"text"`, or `_("text")` as marked for translation.
    fn alias(&mut self) -> Result<Option<Mention>, Stop> {
        if self.text(&self.place()) != "_" {
            return Ok(if self.kind() == Kind::Text { self.take_symbol() } else { None });
        }
        self.advance();
        let alias = self
            .take(Kind::Punct('('))
            .and_then(|_| (self.kind() == Kind::Text).then(|| self.take_symbol()))
            .flatten();
        match alias.filter(|_| self.take(Kind::Punct(')')).is_some()) {
            Some(alias) => Ok(Some(alias)),
            None => Err(self.expected("an alias", "write `_(\"text\")`")),
        }
    }
}
