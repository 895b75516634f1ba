//! The spec's functions and methods that take the scanner, and which of them actions can reach.

use ryacc_support::Diagnostics;
use ryacc_support::code::{Place, Receiver};

use super::Action;
use super::resolve::{Resolver, Site};

/// A function or a method that has the scanner.
pub struct Helper {
    pub action: Action,
    /// Where it starts, or the `impl` that it is in.
    pub item: usize,
    /// What it calls the scanner.
    pub scanner: String,
}

/// A mention of `Lexer` that is to serve every input and output, since an action passes its own.
pub struct Widening {
    /// The type as written, and its lifetimes.
    pub written: (Place, Vec<Place>),
    /// In the head of an `impl`: where parameters can be added, and the text around them.
    pub opening: Option<(usize, &'static str, &'static str)>,
}

pub fn find<'a>(
    resolver: &Resolver<'_>,
    actions: impl Iterator<Item = &'a Action>,
    diagnostics: &mut Diagnostics,
) -> (Vec<Helper>, Vec<Widening>) {
    let (mut helpers, mut heads, mut pending) = (Vec::new(), Vec::new(), Vec::<&str>::new());
    for function in &resolver.items.functions {
        let Some((receiver, body)) = &function.helper else { continue };
        let scanner = match *receiver {
            Receiver::Own(_) => ("self", None),
            Receiver::Parameter { binder, .. } => (&*body.binders[binder].text, Some(binder)),
        };
        let has_result = function.has_result;
        let is_plain = !resolver.speaks(body, has_result);
        let site = Site::Helper { scanner, has_result, is_plain };
        let Some(action) = diagnostics.report(resolver.action(body, site)) else { continue };
        if !is_plain || !action.macros.is_empty() {
            pending.push(&function.name);
        }
        heads.push((&*function.name, receiver, false));
        helpers.push(Helper { action, item: function.item, scanner: scanner.0.to_owned() });
    }
    if !helpers.is_empty() {
        actions.for_each(|action| pending.extend(action.calls.iter().map(String::as_str)));
    }
    let (mut widenings, mut is_wide) = (Vec::new(), vec![false; resolver.items.impls.len()]);
    while let Some(called) = pending.pop() {
        for index in 0..heads.len() {
            let (name, receiver, is_reached) = &mut heads[index];
            if *name != called || std::mem::replace(is_reached, true) {
                continue;
            }
            pending.extend(helpers[index].action.calls.iter().map(String::as_str));
            let (written, opening) = match **receiver {
                Receiver::Parameter { ref written, .. } => (written, None),
                Receiver::Own(block) if std::mem::replace(&mut is_wide[block], true) => continue,
                Receiver::Own(block) => {
                    let is_beside = |head: &&(_, &Receiver, _)| matches!(head.1, Receiver::Own(other) if *other == block);
                    pending.extend(heads.iter().filter(is_beside).map(|head| head.0));
                    let block = &resolver.items.impls[block];
                    (&block.written, Some(block.opening))
                }
            };
            widenings.extend(written.clone().map(|written| Widening { written, opening }));
        }
    }
    (helpers, widenings)
}
