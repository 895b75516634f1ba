//! Generates the scanner and the parser.

fn main() {
    rlex::build("src/syntax/c.l");
    ryacc::build("src/syntax/c.y");
}
