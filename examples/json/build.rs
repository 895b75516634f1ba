fn main() {
    rlex::build("src/json.l");
    ryacc::build("src/json.y");
}
