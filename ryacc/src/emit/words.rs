//! Prints `yyerror`, `yynerrs`, `yychar` and `yylloc`, and what a grammar needs if it uses them.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::code::{Items, Name, Role};
use ryacc_support::emit::{Call, Edit};

use crate::values::{ActionCode, Piece, Values, Word};

/// What goes before an action, such as the macro that its calls of `yyerror` go through. `span` is its `@$`.
pub(super) fn preamble(action: &ActionCode, span: &str, items: &Items) -> String {
    let code = format!(
        "self.__reports.push(__yacc::calls::Report::error(__given, {span}, \
         <Self as __yacc::parser::Grammar>::failure))"
    );
    let is_called = |&count: &usize| {
        let has_count =
            |name: &Name| matches!(name.role, Role::Call { arguments, .. } if arguments == count);
        action.words().any(|(_, name)| has_count(name))
    };
    let rule = |arguments| {
        Call { runtime: "__yacc", name: "yyerror", arguments }.rule("yyerror", &code, items)
    };
    let rules: String = [1, 2].into_iter().filter(is_called).map(rule).collect();
    let mut preamble = String::new();
    if action.words().any(|(word, name)| *word != Word::Report && items.may_declare(&name.text)) {
        preamble += "#[allow(unused_imports)] use self::__yacc::calls::OwnValue as _; ";
    }
    if !rules.is_empty() {
        preamble += &format!("macro_rules! __yy {{ {rules} }} ");
    }
    preamble
}

pub(super) fn edit(piece: &Piece, items: &Items, edits: &mut Vec<Edit>) {
    for (word, name) in &piece.words {
        let ours = match (word, &name.role) {
            (_, Role::Call { parentheses, .. }) => {
                let end = parentheses.end;
                edits.extend([
                    (name.place.clone(), "__yy!(yyerror".to_owned()),
                    (end - 1..end, "))".to_owned()),
                ]);
                continue;
            }
            (Word::ErrorCount, _) => "__stack.errors",
            (Word::Lookahead, _) => "__stack.lookahead(__TABLES)",
            _ => "__stack.last_read()",
        };
        let text = &name.text;
        // The inner import wins if it has the name.
        let either = format!(
            "(*__yacc::calls::Found({{ #[allow(unused_imports)] use self::__yacc::calls::Missing as {text}; \
             {{ #[allow(unused_imports, clippy::wildcard_imports)] use self::*; &{text} }} }}).or_ours(&mut {ours}))"
        );
        name.replace(if items.may_declare(text) { &either } else { ours }, edits);
    }
}

/// The items of the `impl Grammar` that turn these on.
pub(super) fn hooks(values: &Values) -> TokenStream {
    let reports = values.uses(&[Word::Report]).then(|| {
        quote! {
            #[inline(always)]
            fn reports(&mut self) -> __yacc::Option<&mut __yacc::Vec<__yacc::Error<Self::Failure>>> {
                __yacc::Some(&mut self.__reports)
            }
        }
    });
    let sees = values.uses(&[Word::Lookahead, Word::LastRead]).then(|| {
        quote!(
            const SEES_LOOKAHEAD: __yacc::bool = true;
        )
    });
    quote!(#sees #reports)
}
