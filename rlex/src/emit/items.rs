//! Prints the spec's own items, with its helpers made to serve every scanner that actions run in.

use proc_macro2::TokenStream;
use ryacc_support::Listed;
use ryacc_support::emit::{Edit, Emitter};

use super::Program;
use super::action::Printer;
use crate::actions::Widening;

/// What the code that goes into a helper may do.
const ALLOWED: &str = "#[allow(unused_qualifications, unused_parens, unused_braces, unused_macro_rules, \
    let_underscore_drop, clippy::let_unit_value)] ";

impl Program<'_> {
    /// The three groups of `Actions::blocks`.
    pub(super) fn items(&self, emitter: &mut Emitter<'_>) -> [TokenStream; 3] {
        let unused = |&start: &usize| (start..start, "#[allow(unused_macros)] ".to_owned());
        let mut edits: Vec<Edit> = self.actions.adopted.iter().map(unused).listed();
        self.actions.widenings.iter().for_each(|widening| self.widen(widening, &mut edits));
        let mut starts: Vec<usize> = self.actions.helpers.iter().map(|helper| helper.item).listed();
        starts.dedup();
        edits.extend(starts.into_iter().map(|start| (start..start, ALLOWED.to_owned())));
        let mut preambles = Vec::new();
        for helper in &self.actions.helpers {
            let (action, yy) = (&helper.action, &*helper.scanner);
            let printer = Printer { program: self, action, yy, label: None, repeat: None };
            edits.extend(printer.edits(&action.code));
            preambles.push((action.code.place.start + "{".len(), printer.preamble(emitter)));
        }
        preambles.retain(|(_, lines)| !lines.is_empty());
        self.actions.blocks.each_ref().map(|blocks| {
            blocks.iter().map(|block| emitter.user_items(block, &edits, &preambles)).collect()
        })
    }

    /// Gives a mention of `Lexer` all its lifetimes, and any input and output.
    fn widen(
        &self,
        Widening { written: (place, lifetimes), opening }: &Widening,
        edits: &mut Vec<Edit>,
    ) {
        let input =
            format!("__lex::scanner::Input<Text = {}>", Emitter::type_text(&self.text_type()));
        let bounds = [
            (!self.actions.signature.borrows_input).then_some(("__I", &*input)),
            self.has_output().then_some(("__W", "__lex::scanner::Write")),
        ];
        let mut arguments: Vec<String> =
            lifetimes.iter().map(|place| self.source.text()[place.clone()].to_owned()).listed();
        arguments
            .resize(self.actions.signature.lifetimes.len().max(lifetimes.len()), "'_".to_owned());
        let mut parameters = Vec::new();
        for (name, bound) in bounds.into_iter().flatten() {
            arguments.push(opening.map_or(format!("impl {bound}"), |_| name.to_owned()));
            parameters.push(format!("{name}: {bound}"));
        }
        edits.push((place.clone(), format!("Lexer<{}>", arguments.join(", "))));
        if let Some((at, before, after)) = *opening {
            edits.push((at..at, format!("{before}{}{after}", parameters.join(", "))));
        }
    }
}
