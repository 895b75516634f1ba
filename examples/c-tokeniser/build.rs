fn main() {
    rlex::build("src/c.l");
}
