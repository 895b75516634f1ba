fn main() {
    ryacc::build("src/sums.y");
}
