//! Static data as assembler directives.

use super::instruction::symbol_plus;
use super::name;
use crate::mips::Program;
use crate::mips::data::Placed;
use crate::options::Target;

const PER_LINE: usize = 64;

pub fn definition(program: &Program, object: &Placed) -> String {
    let data = object.data;
    let mut text = String::new();
    if data.align > 1 {
        text += &format!("\t.align {}\n", data.align.trailing_zeros());
    }
    text += &format!("{}:\n", name(program, object.symbol));
    let part = |start: usize, end: usize| {
        let known = data.bytes.get(start..end.min(data.bytes.len())).unwrap_or_default();
        bytes(known, end - start, data.align >= 4)
    };
    let mut done = 0;
    for relocation in &data.relocations {
        // SPIM cannot add to an address here, so its start-up code does.
        let addend = if program.target == Target::Spim { 0 } else { relocation.addend };
        text += &part(done, relocation.offset as usize);
        text += &format!("\t.word {}\n", symbol_plus(program, relocation.symbol, addend));
        done = relocation.offset as usize + 4;
    }
    text + &part(done, (object.end() - object.address) as usize)
}

/// Directives for `length` bytes, of which all after `known` are zero.
fn bytes(known: &[u8], length: usize, as_words: bool) -> String {
    let used = known.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let as_words = as_words && length.is_multiple_of(4);
    let mut content = known[..used].to_vec();
    content.resize(if as_words { used.next_multiple_of(4) } else { used }, 0);
    let mut text = String::new();
    let mut zeros = 0;
    for chunk in content.chunks(if as_words { PER_LINE / 2 } else { PER_LINE }) {
        if chunk.iter().all(|&byte| byte == 0) {
            zeros += chunk.len();
        } else {
            text += &space(std::mem::take(&mut zeros));
            text += &if as_words { words(chunk) } else { characters(chunk) };
        }
    }
    text + &space(length - content.len())
}

fn space(length: usize) -> String {
    if length == 0 { String::new() } else { format!("\t.space {length}\n") }
}

fn words(chunk: &[u8]) -> String {
    let words = chunk
        .chunks(4)
        .map(|word| i32::from_le_bytes([word[0], word[1], word[2], word[3]]).to_string());
    format!("\t.word {}\n", words.collect::<Vec<_>>().join(", "))
}

/// Only plain text is quoted, since the two assemblers disagree about escapes.
fn characters(chunk: &[u8]) -> String {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~' | b'\n') && !matches!(byte, b'"' | b'\\');
    let directive = |run: &[u8]| match is_plain(&run[0]) {
        true => format!("\t.ascii \"{}\"\n", String::from_utf8_lossy(run).replace('\n', "\\n")),
        false => {
            format!("\t.byte {}\n", run.iter().map(u8::to_string).collect::<Vec<_>>().join(", "))
        }
    };
    chunk.chunk_by(|one, other| is_plain(one) == is_plain(other)).map(directive).collect()
}
