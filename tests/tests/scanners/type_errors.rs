//! rustc's errors about an action show the line of the spec.

use std::path::Path;

/// Each case is `NAME.l`, and `NAME.stderr` has what rustc says. The scanner is generated beside
/// them, since trybuild takes the name of what is expected from the file that it compiles.
#[test]
fn a_type_error_points_to_the_spec() {
    let cases = trybuild::TestCases::new();
    for name in ["mismatch", "wrong_yield"] {
        let spec = Path::new("specs/scanner_errors").join(name).with_extension("l");
        let generated = rlex::Builder::new(&spec).generate().unwrap();
        std::fs::write(spec.with_extension("rs"), generated.code()).unwrap();
        cases.compile_fail(spec.with_extension("rs"));
    }
}
