fn main() {
    rlex::build("src/json.l");
    rlex::build("src/sql.l");
    rlex::build("src/unicode.l");
}
