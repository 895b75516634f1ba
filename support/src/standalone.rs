//! How generated code reaches the runtime: as a crate, at a path, or as a copy of its own.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use ryacc_runtime::__source::FILES;

use crate::Error;

/// Where the runtime is.
#[derive(Clone, Debug, Default)]
pub enum Runtime {
    /// The crate `ryacc_runtime`.
    #[default]
    Crate,
    /// A module at this path.
    At(String),
    /// A public module `ryacc_runtime` in the generated file.
    Standalone,
}

impl Runtime {
    /// From the options `--standalone` and `--runtime`.
    pub fn choose(standalone: bool, path: Option<&str>) -> Result<Self, Error> {
        let is_path = |path: &str| {
            path.chars().all(|c| c.is_alphanumeric() || "_:#".contains(c))
                && syn::parse_str::<syn::Path>(path).is_ok()
        };
        match path {
            None if standalone => Ok(Runtime::Standalone),
            None => Ok(Runtime::Crate),
            Some(_) if standalone => Err(Error::plain(
                "a standalone file has its own runtime, so it takes no runtime path",
            )),
            Some(path) if is_path(path) => Ok(Runtime::At(path.to_owned())),
            Some(path) => Err(Error::plain(format!(
                "the runtime path `{path}` is not a Rust path, such as `crate::lexer::ryacc_runtime`"
            ))),
        }
    }

    /// The `use` item that gives the format's module the name `alias`.
    pub fn import(&self, alias: &Ident) -> TokenStream {
        let path = match self {
            Runtime::Crate => quote!(::ryacc_runtime),
            Runtime::At(path) => path.parse().expect("`choose` checked the path"),
            Runtime::Standalone => quote!(self::ryacc_runtime),
        };
        let own = crate::emit::own_item();
        quote!(#own use #path::__v1 as #alias;)
    }

    /// What to append to the generated file: the copy of the runtime, if it is to have one.
    pub fn copy(&self, unused_module: Option<&str>) -> String {
        if !matches!(self, Runtime::Standalone) {
            return String::new();
        }
        let (_, body) =
            file("lib.rs").split_once("below this line.\n").expect("lib.rs marks the part to copy");
        let mut copy = String::from(
            "\n/// The runtime that this file needs. Another generated file can share it through `--runtime`.\n\
             #[allow(warnings, unused, missing_docs, clippy::all, clippy::pedantic, clippy::nursery)]\n\
             #[rustfmt::skip]\npub mod ryacc_runtime {\n",
        );
        inline(body, "", 0, unused_module, &mut copy);
        copy + "}\n"
    }
}

fn file(path: &str) -> &'static str {
    let found = FILES.iter().find(|(name, _)| *name == path);
    found.unwrap_or_else(|| panic!("{path} is missing from the runtime's list of files")).1
}

/// Copies a module at `depth`, with its child modules from `folder` in place of their declarations.
fn inline(text: &str, folder: &str, depth: usize, unused: Option<&str>, copy: &mut String) {
    let root = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
    let code = text.split("#[cfg(test)]").next().unwrap_or_default();
    // Doc comments go: their examples would become doctests of the user's crate.
    for line in code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//") && !line.starts_with("#[path"))
    {
        let declaration = line.strip_suffix(';').and_then(|line| line.split_once("mod "));
        if let Some((visibility, name)) =
            declaration.filter(|(before, _)| before.is_empty() || before.starts_with("pub"))
        {
            if unused == Some(name) {
                continue;
            }
            let child = format!("{folder}{}", name.trim_start_matches('_'));
            let own_file = format!("{child}.rs");
            let path = if FILES.iter().any(|(name, _)| *name == own_file) {
                own_file
            } else {
                format!("{child}/mod.rs")
            };
            copy.push_str(&format!("{visibility}mod {name} {{\n"));
            inline(file(&path), &format!("{child}/"), depth + 1, unused, copy);
            copy.push_str("}\n");
        } else if !line.is_empty() {
            let line = line.replace("feature = \"std\"", "all()").replace("crate::", &root);
            copy.push_str(
                &line
                    .replace("alloc::", "std::")
                    .replace("core::", "std::")
                    .replace("std::", "::std::"),
            );
            copy.push('\n');
        }
    }
}
