//! `%option`: each of flex's is honoured, accepted because it changes nothing here, or refused.

use ryacc_support::{Diagnostic, text};

use super::cursor::Cursor;
use super::{Place, Purpose};
use crate::pattern::Unit;

#[derive(Clone, Debug)]
pub struct Options {
    pub unit: Unit,
    pub caseless: bool,
    /// Whether `ab{2}` repeats `ab`, as POSIX has it.
    pub posix_repeats: bool,
    /// Whether definitions expand without parentheses, as in AT&T's lex.
    pub bare_definitions: bool,
    /// Whether unmatched input is echoed, if the spec says.
    pub default_rule: Option<bool>,
    /// Where it says so.
    pub default_rule_place: Option<Place>,
    pub main: bool,
    pub main_place: Option<Place>,
    pub yylineno: bool,
    pub debug: bool,
    pub warn: bool,
    pub verbose: bool,
    pub stdout: bool,
    pub outfile: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            unit: Unit::Char,
            caseless: false,
            posix_repeats: false,
            bare_definitions: false,
            default_rule: None,
            default_rule_place: None,
            main: false,
            main_place: None,
            yylineno: false,
            debug: false,
            warn: true,
            verbose: false,
            stdout: false,
            outfile: None,
        }
    }
}

type Setter = fn(&mut Options, bool);

const HONOURED: [(&str, Setter); 14] = [
    ("bytes", |options, on| options.unit = if on { Unit::Byte } else { Unit::Char }),
    ("case-insensitive", |options, on| options.caseless = on),
    ("case-sensitive", |options, on| options.caseless = !on),
    ("caseful", |options, on| options.caseless = !on),
    ("caseless", |options, on| options.caseless = on),
    ("debug", |options, on| options.debug = on),
    ("default", |options, on| options.default_rule = Some(on)),
    ("lex-compat", Options::set_lex_compat),
    ("main", |options, on| options.main = on),
    ("posix-compat", |options, on| options.posix_repeats = on),
    ("stdout", |options, on| options.stdout = on),
    ("verbose", |options, on| options.verbose = on),
    ("warn", |options, on| options.warn = on),
    ("yylineno", |options, on| options.yylineno = on),
];

/// Options about C's declarations, flex's buffers and tables, or features that are here whenever
/// an action uses them.
const HARMLESS: &str = "7bit 8bit align always-interactive ansi-definitions ansi-prototypes array batch \
    bison-bridge bison-locations c++ ecs extra-type fast full header header-file hex input interactive line \
    meta-ecs never-interactive pointer prefix read reentrant reject stack stdinit unistd unput yyalloc \
    yyclass yyfree yymore yyrealloc yy_pop_state yy_push_state yy_scan_buffer yy_scan_bytes yy_scan_string \
    yy_top_state yyget_column yyget_debug yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval \
    yyget_out yyget_text yyinput yyset_column yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc \
    yyset_lval yyset_out yyunput";

/// Options that ask for what rlex does not do, with what to do instead. Their `no` forms are harmless.
const REFUSED: [(&str, &str); 5] = [
    ("backup", "remove it; `-v` shows the size of the automaton"),
    ("perf-report", "remove it; `-v` shows the size of the automaton"),
    ("tables-file", "remove it; the tables are always part of the generated file"),
    ("tables-verify", "remove it; the tables are always part of the generated file"),
    ("yywrap", "make a `Lexer` for each input, or join readers with `Read::chain`"),
];

impl Options {
    pub fn set_lex_compat(&mut self, on: bool) {
        (self.posix_repeats, self.bare_definitions) = (on, on);
        self.yylineno |= on;
    }

    /// Reads the rest of a `%option` line.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Diagnostic> {
        while !cursor.at_line_end()? {
            let name = cursor.take(|next| next.is_ascii_alphanumeric() || "_-+".contains(next));
            if name.is_empty() {
                return Err(cursor.unexpected().help("separate options with spaces"));
            }
            cursor.skip_blanks();
            let value = if cursor.eat("=") { Some(read_value(cursor)?) } else { None };
            let outcome = self.set(cursor, name, value);
            cursor.diagnostics.report(outcome);
        }
        cursor.next_line();
        Ok(())
    }

    fn set(
        &mut self,
        cursor: &Cursor<'_>,
        place: Place,
        value: Option<&str>,
    ) -> Result<(), Diagnostic> {
        let written = cursor.text(&place).to_ascii_lowercase();
        let name = written.trim_start_matches("no");
        let on = (written.len() - name.len()).is_multiple_of(4);
        if name == "outfile" {
            // A name such as `lex.yy.c` is left over from C.
            self.outfile = value.filter(|path| path.ends_with(".rs")).map(str::to_owned);
        } else if let Some((_, set)) = HONOURED.iter().find(|(known, _)| *known == name) {
            if value.is_some() {
                return Err(Diagnostic::error(format!("`%option {name}` takes no value"), place)
                    .help(format!("write `{name}` or `no{name}`")));
            }
            set(self, on);
            match name {
                "default" => self.default_rule_place = Some(place),
                "main" => self.main_place = Some(place),
                _ => {}
            }
        } else if let Some((_, help)) = REFUSED.iter().find(|(known, _)| *known == name) {
            if on && cursor.purpose == Purpose::Generate {
                return Err(Diagnostic::error(format!("`%option {name}` is not supported"), place)
                    .help(*help));
            }
        } else if !HARMLESS.split(' ').any(|known| known == name) {
            let nearest = text::nearest(
                name,
                honoured().chain(REFUSED.map(|(name, _)| name)).chain(HARMLESS.split(' ')),
            );
            let nearest = nearest.map(|near| format!("{}{near}", if on { "" } else { "no" }));
            let error = Diagnostic::error(format!("there is no option `{written}`"), place);
            return Err(error.suggest(&written, nearest, "remove it"));
        }
        Ok(())
    }
}

fn read_value<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Diagnostic> {
    cursor.skip_blanks();
    let start = cursor.at;
    if !cursor.eat("\"") {
        return Err(cursor.unexpected().help("put the value in straight double quotes"));
    }
    let value = cursor.take(|next| !matches!(next, '"' | '\n'));
    match cursor.eat("\"") {
        true => Ok(cursor.text(&value)),
        false => {
            Err(Diagnostic::error("this string is not closed", start..cursor.at).help("add `\"`"))
        }
    }
}

/// The options that mean something here.
pub fn honoured() -> impl Iterator<Item = &'static str> {
    HONOURED.iter().map(|(name, _)| *name)
}
