fn main() {
    rlex::build("src/config.l");
    ryacc::build("src/config.y");
}
