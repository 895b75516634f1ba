//! Types as C writes them, for messages.

use super::types::{Kind, Length, Precision, Rank, Sign, Type, Types};
use crate::syntax::ast::RecordKind;

impl Types {
    pub fn spell(&self, ty: Type) -> String {
        self.spell_around(ty, String::new())
    }

    /// A declaration of `inner` with this type.
    pub fn spell_around(&self, ty: Type, inner: String) -> String {
        let qualifiers =
            [(ty.qualifiers.constant, "const "), (ty.qualifiers.volatile, "volatile ")];
        let qualifiers: String =
            qualifiers.iter().filter(|entry| entry.0).map(|entry| entry.1).collect();
        let grouped = || if inner.starts_with('*') { format!("({inner})") } else { inner.clone() };
        match (ty.kind, self.signature(ty)) {
            (Kind::Pointer(target), _) => self.spell_around(
                self.get(target),
                format!("*{qualifiers}{inner}").trim_end().to_owned(),
            ),
            (Kind::Array(element, length), _) => {
                let length = match length {
                    Length::Unknown => String::new(),
                    Length::Fixed(length) => length.to_string(),
                    Length::Variable(_) => "*".to_owned(),
                };
                self.spell_around(self.get(element), format!("{}[{length}]", grouped()))
            }
            (_, Some(signature)) => {
                let mut parameters: Vec<String> =
                    signature.parameters.iter().flatten().map(|&ty| self.spell(ty)).collect();
                if signature.variadic || signature.parameters.as_ref().is_some_and(Vec::is_empty) {
                    parameters.push(if signature.variadic { "..." } else { "void" }.to_owned());
                }
                self.spell_around(
                    signature.result,
                    format!("{}({})", grouped(), parameters.join(", ")),
                )
            }
            (kind, None) => {
                format!("{qualifiers}{} {inner}", self.base_name(kind)).trim_end().to_owned()
            }
        }
    }

    fn base_name(&self, kind: Kind) -> String {
        match kind {
            Kind::Integer(rank, sign) => {
                let sign = match (rank, sign) {
                    (Rank::Char, Sign::Signed) => "signed ",
                    (Rank::Bool, _) | (_, Sign::Signed | Sign::Plain) => "",
                    (_, Sign::Unsigned) => "unsigned ",
                };
                format!(
                    "{sign}{}",
                    ["_Bool", "char", "short", "int", "long", "long long"][rank as usize]
                )
            }
            Kind::Floating(Precision::Float) => "float".to_owned(),
            Kind::Floating(Precision::Double) => "double".to_owned(),
            Kind::Floating(Precision::LongDouble) => "long double".to_owned(),
            Kind::Record(id) => {
                let record = &self.records[id];
                let keyword = if record.kind == RecordKind::Struct { "struct" } else { "union" };
                format!("{keyword} {}", record.tag.as_deref().unwrap_or("{...}"))
            }
            _ => "void".to_owned(),
        }
    }
}
