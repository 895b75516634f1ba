//! Turns the rules as written into plain rules: each mid-rule action, `x?`, `x*`, `x+`, group and
//! use of a rule with parameters becomes a nonterminal of its own.

use std::collections::{HashMap, VecDeque};

use ryacc_support::{Diagnostic, Diagnostics, Listed, Order, text};

use super::symbols::{Class, Table};
use super::{Action, ItemId, Occurrence, Origin, Rule, RuleId, Symbol, SymbolId};
use crate::Limit;
use crate::options::Options;
use crate::spec::{
    Alternative, Declaration, Definition, Expected, Mention, Name, Part, Place, Role, Settlement,
    Spec, Term,
};

const CODE_BYTES_PER_SYMBOL: usize = 8;
/// Writing an action takes the memory of this many rules.
const RULES_PER_ACTION: usize = 4;

pub type Starts = Vec<(SymbolId, Option<SymbolId>)>;
type Bindings = [(String, SymbolId)];

/// The rules in order, and the start symbols.
pub fn rules(
    spec: &Spec,
    table: &mut Table,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> (Vec<Rule>, Starts) {
    let mut templates: HashMap<String, Vec<&Definition>> = HashMap::new();
    for definition in spec.definitions.iter().filter(|definition| !definition.parameters.is_empty())
    {
        templates.entry(definition.head.name.to_string()).or_default().push(definition);
    }
    let mut expander = Expander {
        spec,
        table,
        options,
        diagnostics,
        templates,
        rules: Vec::new(),
        instances: HashMap::new(),
        pending: VecDeque::new(),
        mid_rules: 0,
        size: 0,
        weight: spec.declarations.len(),
        is_over_limit: false,
    };
    let starts = expander.accept_rules();
    for definition in spec.definitions.iter().filter(|definition| definition.parameters.is_empty())
    {
        let head = expander.table.intern(&definition.head);
        expander.definition(definition, head, &[]);
    }
    expander.mark_inlined_instances();
    while let Some(instance) = expander.pending.pop_front().filter(|_| !expander.is_over_limit) {
        expander.instantiate(instance);
    }
    expander.mark_inlined_templates();
    (expander.rules, starts)
}

struct Expander<'a> {
    spec: &'a Spec,
    table: &'a mut Table,
    options: &'a Options,
    diagnostics: &'a mut Diagnostics,
    templates: HashMap<String, Vec<&'a Definition>>,
    rules: Vec<Rule>,
    instances: HashMap<(String, Vec<SymbolId>), SymbolId>,
    /// Instances that have no rules yet.
    pending: VecDeque<SymbolId>,
    mid_rules: usize,
    /// The symbols and the code in the rules of instances.
    size: usize,
    /// The rules and declarations, as their limit counts them.
    weight: usize,
    is_over_limit: bool,
}

fn plain_rule(head: SymbolId, body: Vec<SymbolId>, action: Action, place: Place) -> Rule {
    let occurrence =
        Occurrence { place: place.clone(), is_parameter: true, ..Occurrence::default() };
    let occurrences = vec![occurrence; body.len() + 1];
    Rule {
        head,
        body,
        occurrences,
        action,
        precedence_token: None,
        has_prec: false,
        extent: None,
        place,
        expected: Expected::default(),
        settlement: Settlement::default(),
        is_predicate: false,
        first_item: ItemId(0),
        source: RuleId(0),
        steps: Vec::new(),
    }
}

fn word(mention: &Mention) -> Option<String> {
    matches!(&mention.name, Name::Word(word) if word != "(").then(|| mention.name.to_string())
}

impl Expander<'_> {
    /// `$accept: start $end`, and with several starts `$accept: YY_PARSE_start start $end`.
    fn accept_rules(&mut self) -> Starts {
        let spec = self.spec;
        let first = spec
            .definitions
            .iter()
            .find(|definition| definition.parameters.is_empty())
            .map(|definition| &definition.head);
        let mut chosen: Vec<(SymbolId, &Mention)> = Vec::new();
        for mention in spec.starts.iter().chain(first.filter(|_| spec.starts.is_empty())) {
            let symbol = self.lookup(mention, &[]);
            if self.table.entries[symbol.index()].class == Class::Terminal
                && !spec.starts.is_empty()
            {
                self.diagnostics.push(
                    Diagnostic::error(
                        format!("the start symbol `{}` is a token", mention.name),
                        mention.place.clone(),
                    )
                    .help("name a symbol that has rules"),
                );
            } else if chosen.iter().all(|(other, _)| *other != symbol) {
                chosen.push((symbol, mention));
            }
        }
        if let (None, Some(definition)) = (first, spec.definitions.first()) {
            self.diagnostics.push(
                Diagnostic::error(
                    "every rule has parameters, so none can be the start",
                    definition.head.place.clone(),
                )
                .help("add a rule that uses this one"),
            );
        }
        let mut starts = Vec::new();
        for &(symbol, mention) in &chosen {
            let selector = (chosen.len() > 1).then(|| {
                self.table.add_implied(&format!("YY_PARSE_{}", mention.name), Class::Terminal)
            });
            let body = selector.into_iter().chain([symbol, SymbolId::END]).listed();
            self.rules.push(plain_rule(
                Table::ACCEPT,
                body,
                Action::Default,
                mention.place.clone(),
            ));
            starts.push((symbol, selector));
        }
        starts
    }

    fn definition(&mut self, definition: &Definition, head: SymbolId, bindings: &Bindings) {
        let written = Occurrence {
            name: definition.label.clone().or_else(|| word(&definition.head)),
            place: definition.head.place.clone(),
            ..Occurrence::default()
        };
        for alternative in &definition.alternatives {
            if self.is_over_limit {
                return;
            }
            let rule = self.alternative(alternative, head, written.clone(), bindings);
            self.add(rule);
            if !bindings.is_empty() {
                self.count_copy(alternative, &definition.head);
            }
        }
    }

    fn add(&mut self, rule: Rule) {
        let is_written = matches!(rule.action, Action::Code(_)) && !self.options.ignore_actions;
        self.weight += 1 + if is_written { RULES_PER_ACTION } else { 0 };
        let limit = self.options.limits[Limit::Rules];
        if self.weight > limit.value {
            let message = format!("with this rule, the grammar passes the limit of {limit} rules");
            let note = format!(
                "a declared symbol counts as one rule, and an action as {RULES_PER_ACTION}"
            );
            self.refuse(
                Diagnostic::error(message, rule.place.clone()).note(note).help(limit.advice()),
            );
        }
        self.rules.push(rule);
    }

    /// Counts one more copy of an alternative of `template`.
    fn count_copy(&mut self, alternative: &Alternative, template: &Mention) {
        let size = |(part, _): &(Part, _)| match part {
            Part::Term(_) => 1,
            Part::Action { code, .. } => code.len() / CODE_BYTES_PER_SYMBOL,
        };
        self.size += 1 + alternative.parts.iter().map(size).sum::<usize>();
        let limit = self.options.limits[Limit::Expansions];
        if self.size / super::SYMBOLS_PER_EXPANSION > limit.value {
            let message = format!(
                "the copies of `{}` are larger than the limit of {limit} expansions allows",
                template.name
            );
            self.refuse(Diagnostic::error(message, alternative.place.clone()).help(limit.advice()));
        }
    }

    /// Reports the first limit that is passed, and stops the expansion.
    fn refuse(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.is_over_limit, true) {
            self.diagnostics.push(error);
        }
    }

    fn alternative(
        &mut self,
        alternative: &Alternative,
        head: SymbolId,
        written: Occurrence,
        bindings: &Bindings,
    ) -> Rule {
        let mut rule = plain_rule(head, Vec::new(), Action::Default, alternative.place.clone());
        (rule.occurrences, rule.expected) = (vec![written], alternative.expected.clone());
        rule.settlement = alternative.settlement.clone();
        for (index, (part, label)) in alternative.parts.iter().enumerate() {
            if self.is_over_limit {
                return rule;
            }
            let is_labelled = label.is_some();
            let (symbol, occurrence) = match part {
                Part::Term(term) => {
                    let is_parameter = term.is_bare()
                        && bindings
                            .iter()
                            .any(|(name, _)| Some(name) == word(&term.symbol).as_ref());
                    // `x*` goes by the name `x`.
                    let named = if term.symbol.place.start > term.place.start {
                        &term.arguments[0].symbol
                    } else {
                        &term.symbol
                    };
                    (
                        self.term(term, bindings),
                        Occurrence {
                            name: word(named),
                            is_labelled,
                            place: term.place.clone(),
                            is_parameter,
                        },
                    )
                }
                Part::Action { code, tag, is_predicate: false, .. }
                    if index + 1 == alternative.parts.len() =>
                {
                    if let Some(tag) = tag {
                        self.diagnostics.push(
                            Diagnostic::warning("only a mid-rule action takes a type", tag.clone())
                                .category("other")
                                .help("give the rule's type with `%type`"),
                        );
                    }
                    rule.action = Action::Code(code.clone());
                    continue;
                }
                Part::Action { code, tag, expected, is_predicate } => (
                    self.mid_rule(code, tag, expected, *is_predicate),
                    Occurrence { place: code.clone(), ..Occurrence::default() },
                ),
            };
            rule.body.push(symbol);
            rule.occurrences
                .push(Occurrence { name: label.clone().or(occurrence.name), ..occurrence });
        }
        match &alternative.empty {
            Some(place) if !rule.body.is_empty() => self.diagnostics.push(
                Diagnostic::error("`%empty` in a rule that is not empty", place.clone())
                    .help("remove it, or put `|` after it"),
            ),
            None if rule.body.is_empty() => self.diagnostics.push(
                Diagnostic::warning("empty rule without `%empty`", rule.place.clone())
                    .category("empty-rule"),
            ),
            _ => {}
        }
        rule.extent = bindings.is_empty().then(|| alternative.extent.clone());
        rule.precedence_token = self.last_token(&rule.body);
        if let Some(mention) = &alternative.prec {
            let token = self.lookup(mention, bindings);
            if self.table.entries[token.index()].class == Class::Nonterminal {
                self.diagnostics.push(
                    Diagnostic::error(
                        format!("`%prec` takes a token, but `{}` has rules", mention.name),
                        mention.place.clone(),
                    )
                    .help("declare a token for it, as in `%precedence NEG`"),
                );
            }
            (rule.precedence_token, rule.has_prec) = (Some(token), true);
        }
        // In bison a last predicate is the rule's own action, so its conflicts are the rule's.
        if let (Some((Part::Action { is_predicate: true, .. }, _)), Some(predicate)) =
            (alternative.parts.last(), self.rules.last_mut())
        {
            predicate.precedence_token = rule.precedence_token;
            predicate.expected = std::mem::take(&mut rule.expected);
        }
        rule
    }

    fn last_token(&self, body: &[SymbolId]) -> Option<SymbolId> {
        let last = body
            .iter()
            .copied()
            .rfind(|symbol| self.table.entries[symbol.index()].class == Class::Terminal);
        last.filter(|_| !self.spec.settings.no_default_prec)
    }

    fn mid_rule(
        &mut self,
        code: &Place,
        tag: &Option<Place>,
        expected: &Expected,
        is_predicate: bool,
    ) -> SymbolId {
        self.mid_rules += 1;
        // The parent is filled in when the rules have their final numbers.
        let origin = Origin::MidRule { parent: RuleId(0), position: 0 };
        let symbol = Symbol {
            name: format!("$@{}", self.mid_rules),
            place: code.clone(),
            tag: tag.clone(),
            origin,
            ..Symbol::default()
        };
        let symbol = self.table.add(symbol, Class::Nonterminal);
        let rule = plain_rule(symbol, Vec::new(), Action::Code(code.clone()), code.clone());
        self.add(Rule { expected: expected.clone(), is_predicate, ..rule });
        symbol
    }

    fn lookup(&mut self, mention: &Mention, bindings: &Bindings) -> SymbolId {
        let Name::Word(name) = &mention.name else { return self.table.intern(mention) };
        if let Some((_, argument)) = bindings.iter().find(|(parameter, _)| parameter == name) {
            return *argument;
        }
        let symbol = self.table.intern(mention);
        let entry = &mut self.table.entries[symbol.index()];
        if entry.class == Class::Unknown
            && !std::mem::replace(&mut entry.is_settled, true)
            && !self.diagnostics.is_full()
        {
            let error = Diagnostic::error(
                format!("`{name}` is not a token and has no rules"),
                mention.place.clone(),
            );
            self.diagnostics.push(match self.templates.get(name) {
                Some(definitions) => {
                    Diagnostic::error(format!("`{name}` needs arguments"), mention.place.clone())
                        .also(definitions[0].head.place.clone(), "its rules have parameters")
                }
                None => self.table.suggest(
                    error,
                    &mention.name,
                    &format!("declare it with `%token {name}`, or add rules `{name}: …`"),
                ),
            });
        }
        symbol
    }

    fn term(&mut self, term: &Term, bindings: &Bindings) -> SymbolId {
        if term.is_bare() {
            return self.lookup(&term.symbol, bindings);
        } else if !term.alternatives.is_empty() {
            return self.group(term, bindings);
        }
        let key = (
            term.symbol.name.to_string(),
            term.arguments.iter().map(|argument| self.term(argument, bindings)).listed(),
        );
        if let Some(&known) = self.instances.get(&key) {
            return known;
        }
        let instance = self.instance(term, &key.0, &key.1);
        let instance = self.diagnostics.report(instance).unwrap_or(SymbolId::UNDEFINED);
        self.instances.insert(key, instance);
        instance
    }

    /// The symbol for `(a b | c)`. Groups of the same symbols share one.
    fn group(&mut self, term: &Term, bindings: &Bindings) -> SymbolId {
        let mut bodies: Vec<Vec<SymbolId>> = Vec::new();
        for terms in &term.alternatives {
            bodies.push(terms.iter().map(|term| self.term(term, bindings)).listed());
        }
        let key = ("(".to_owned(), bodies.join(&Table::ACCEPT));
        if let Some(&known) = self.instances.get(&key) {
            return known;
        }
        let spell = |body: &Vec<SymbolId>| match &body[..] {
            [] => "%empty".to_owned(),
            body => self.table.names(body).join(" "),
        };
        let name = format!("({})", bodies.iter().map(spell).listed().join(" | "));
        if let Some(error) = self.excess(term, &name) {
            self.refuse(error);
            return SymbolId::UNDEFINED;
        }
        let place = &term.place;
        let symbol =
            Symbol { name, place: place.clone(), origin: Origin::Group, ..Symbol::default() };
        let group = self.table.add(symbol, Class::Nonterminal);
        self.instances.insert(key, group);
        for body in bodies {
            let precedence_token = self.last_token(&body);
            self.add(Rule {
                precedence_token,
                ..plain_rule(group, body, Action::Gather, place.clone())
            });
        }
        group
    }

    /// Whether a declaration is about all uses of a rule with parameters: it has no arguments, or
    /// repeats the parameters.
    fn is_general(&self, declaration: &Declaration) -> bool {
        let Some(definitions) = self.templates.get(&declaration.symbol.name.to_string()) else {
            return false;
        };
        let mut pairs = declaration.arguments.iter().zip(&definitions[0].parameters);
        pairs.all(|(term, parameter)| term.symbol.name == parameter.name)
    }

    /// Applies `%inline x?` and `%inline name(a, b)`.
    fn mark_inlined_instances(&mut self) {
        for declaration in
            self.spec.declarations.iter().filter(|one| matches!(one.role, Role::Inline))
        {
            let Declaration { symbol, arguments, .. } = declaration;
            if let Some(last) = arguments.last().filter(|_| !self.is_general(declaration)) {
                let place =
                    symbol.place.start.min(last.place.start)..symbol.place.end.max(last.place.end);
                let (symbol, arguments) = (symbol.clone(), arguments.clone());
                let term = Term { symbol, arguments, alternatives: Vec::new(), place };
                let instance = self.term(&term, &[]);
                self.table.entries[instance.index()].symbol.inline = Some(term.place);
            }
        }
    }

    /// Applies `%inline name` to each use of a rule with parameters.
    fn mark_inlined_templates(&mut self) {
        let inlined = self.spec.declarations.iter().filter(|one| matches!(one.role, Role::Inline));
        let places: HashMap<String, &Place> = inlined
            .filter(|one| self.is_general(one))
            .map(|one| (one.symbol.name.to_string(), &one.symbol.place))
            .collect();
        for symbol in self.table.entries.iter_mut().map(|entry| &mut entry.symbol) {
            if let Origin::Instance { template, .. } = &symbol.origin {
                symbol.inline = symbol.inline.take().or(places.get(template).copied().cloned());
            }
        }
    }

    fn instance(
        &mut self,
        term: &Term,
        template: &str,
        arguments: &[SymbolId],
    ) -> Result<SymbolId, Diagnostic> {
        let is_operator = matches!(template, "?" | "*" | "+");
        let definitions = self.templates.get(template);
        let parameters: Vec<String> = match definitions {
            Some(definitions) => definitions[0]
                .parameters
                .iter()
                .map(|parameter| parameter.name.to_string())
                .listed(),
            None if is_operator => vec!["item".to_owned()],
            None if template == "separated" => vec!["item".to_owned(), "separator".to_owned()],
            None => return Err(self.unknown_template(term, template)),
        };
        if parameters.len() != arguments.len() {
            return Err(Diagnostic::error(
                format!("`{template}` takes {}", text::count(parameters.len(), "argument")),
                term.place.clone(),
            )
            .help(format!("write `{template}({})`", parameters.join(", "))));
        }
        let names = self.table.names(arguments);
        let name = if is_operator {
            format!("{}{template}", names[0])
        } else {
            format!("{template}({})", names.join(", "))
        };
        if let Some(error) = self.excess(term, &name) {
            self.refuse(error);
            return Ok(SymbolId::UNDEFINED);
        }
        let tag = self.declared_tag(template, &parameters, arguments);
        let origin = Origin::Instance {
            template: template.to_owned(),
            arguments: parameters.into_iter().zip(arguments.iter().copied()).listed(),
            is_built_in: definitions.is_none(),
        };
        let is_flat = |one: &&Declaration| {
            matches!(one.role, Role::Flat) && one.symbol.name == term.symbol.name
        };
        let flat = self.spec.declarations.iter().find(is_flat).map(|one| one.symbol.place.clone());
        let instance = self.table.add(
            Symbol { name, place: term.place.clone(), tag, flat, origin, ..Symbol::default() },
            Class::Nonterminal,
        );
        self.pending.push_back(instance);
        Ok(instance)
    }

    /// The refusal of one more instance, called `name`, if that would pass the limit.
    fn excess(&self, term: &Term, name: &str) -> Option<Diagnostic> {
        let limit = self.options.limits[Limit::Expansions];
        let problem = if self.instances.len() >= limit.value {
            format!("passes the limit of {limit} expansions")
        } else if name.len() > super::longest_expansion(limit) {
            format!("makes a longer name than the limit of {limit} expansions allows")
        } else {
            return None;
        };
        let message = match term.alternatives.is_empty() {
            true => format!("expanding `{}` {problem}", term.symbol.name),
            false => format!("expanding this group {problem}"),
        };
        Some(
            Diagnostic::error(message, term.place.clone())
                .note("a rule that uses itself with a larger argument never ends")
                .help(limit.advice()),
        )
    }

    fn unknown_template(&self, term: &Term, template: &str) -> Diagnostic {
        let error = Diagnostic::error(
            format!("no rule `{template}` takes arguments"),
            term.symbol.place.clone(),
        );
        let mut known: Vec<&str> =
            self.templates.keys().map(String::as_str).chain(["separated"]).listed();
        known.order();
        let advice = format!("define it as `{template}(item): …`; before a group, leave a blank");
        error.suggest(template, text::nearest(template, known), &advice)
    }

    /// The type from `%type <T> template(these, arguments)`, or else the one for all of its uses.
    fn declared_tag(
        &self,
        template: &str,
        parameters: &[String],
        arguments: &[SymbolId],
    ) -> Option<Place> {
        let name = Name::Word(template.to_owned());
        let declared = || {
            self.spec.declarations.iter().filter(|one| {
                one.symbol.name == name
                    && one.tag.is_some()
                    && (!one.arguments.is_empty() || self.templates.contains_key(template))
            })
        };
        let exact = declared().find(|one| {
            one.arguments
                .iter()
                .map(|term| self.table.find(&term.symbol.name))
                .eq(arguments.iter().copied().map(Some))
        });
        let general = || {
            declared().find(|one| {
                one.arguments
                    .iter()
                    .zip(parameters)
                    .all(|(term, parameter)| term.symbol.name.to_string() == *parameter)
            })
        };
        exact.or_else(general)?.tag.clone()
    }

    fn instantiate(&mut self, instance: SymbolId) {
        let Symbol { origin: Origin::Instance { template, arguments, .. }, place, .. } =
            self.table.entries[instance.index()].symbol.clone()
        else {
            return;
        };
        let item = arguments[0].1;
        let built_in = match (self.templates.get(&template).cloned(), template.as_str()) {
            (Some(definitions), _) => {
                for definition in definitions {
                    if definition.parameters.len() != arguments.len() {
                        return self.diagnostics.push(
                            Diagnostic::error(
                                format!(
                                    "`{template}` is defined with different numbers of parameters"
                                ),
                                definition.head.place.clone(),
                            )
                            .help("give each its own name"),
                        );
                    }
                    let bindings = definition
                        .parameters
                        .iter()
                        .zip(&arguments)
                        .map(|(parameter, (_, argument))| (parameter.name.to_string(), *argument))
                        .listed();
                    self.definition(definition, instance, &bindings);
                }
                return;
            }
            (None, "?") => [(vec![], Action::None), (vec![item], Action::Some)],
            (None, "*") => [(vec![], Action::NewList), (vec![instance, item], Action::Append)],
            (None, "+") => [(vec![item], Action::NewList), (vec![instance, item], Action::Append)],
            (None, _) => [
                (vec![item], Action::NewList),
                (vec![instance, arguments[1].1, item], Action::Append),
            ],
        };
        for (body, action) in built_in {
            let precedence_token = self.last_token(&body);
            self.add(Rule {
                precedence_token,
                ..plain_rule(instance, body, action, place.clone())
            });
        }
    }
}
