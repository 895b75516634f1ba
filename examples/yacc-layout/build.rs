fn main() {
    rlex::build("src/yacc.l");
    ryacc::build("src/yacc.y");
}
