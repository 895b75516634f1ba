//! Outputs that cannot be written or must not be, odd paths, and colour.

use crate::{Run, Shell};

/// Each command, with a file that it accepts.
const COMMANDS: [(&str, &str); 3] =
    [("rlex", "%%\na ECHO;\n"), ("ryacc", "%%\ns: 'a';\n"), ("minic", "int main(void) {}\n")];

#[test]
fn a_closed_pipe_ends_the_run_quietly_and_a_full_disk_is_an_error() {
    for (command, text) in COMMANDS {
        let shell = Shell::new().with("in", text);
        for arguments in ["in -o -", "--help", "--version", "--man"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let closed = Run::of(shell.command(&format!("{command} {arguments}")).stdout(writer));
            assert_eq!((closed.status, &*closed.err), (0, ""), "{command} {arguments}");
            if cfg!(target_os = "linux") {
                let run = shell.run(&format!("{command} {arguments} > /dev/full"));
                assert_eq!((run.status, run.err.lines().count()), (1, 1), "{command} {arguments}");
                assert!(run.err.starts_with("error: cannot write to standard output"), "{run:?}");
            }
        }
    }
}

#[test]
fn an_input_is_not_replaced_under_another_name() {
    for (command, text) in COMMANDS {
        let shell = Shell::new().with("in", text);
        shell.output("ln -s in soft; ln in hard");
        for arguments in
            ["in -o soft", "soft -o in", "in -o hard", "in -o bin/../in", "- -o in < in"]
        {
            let run = shell.run(&format!("{command} {arguments}"));
            assert!(run.status == 1 && run.err.contains("would replace the input"), "{run:?}");
            assert_eq!([shell.read("in"), shell.read("hard")], [text; 2]);
        }
    }
}

#[test]
fn two_outputs_do_not_share_a_file_under_two_names() {
    let shell = Shell::new().with("in", COMMANDS[1].1);
    shell.output("ln -s out soft");
    for other in ["./out", "bin/../out", "soft"] {
        let run = shell.run(&format!("ryacc in -o out --html={other}"));
        assert!(run.status == 2 && run.err.contains("two outputs"), "{run:?}");
    }
    assert_eq!(shell.output("ryacc in -o /dev/null --html=/dev/null; ls"), "bin\nin\nsoft\n");
}

#[test]
fn an_odd_path_works_and_stays_text_in_messages() {
    let (name, shown) = ("größe a\n\x1b[1m", r"größe a\n\u{1b}[1m");
    for (command, text) in COMMANDS {
        let shell = Shell::new().with(name, text).with(&format!("{name}.bad"), "@");
        shell.output(&format!("{command} '{name}' -o '{name}.out'"));
        let expected = shell.output(&format!("{command} - -o - < '{name}'"));
        assert_eq!(shell.read(&format!("{name}.out")), expected.replace("<stdin>", shown));
        for arguments in ["'N.bad'", "'N.absent'", "'N' -o 'N'", "'N' -o 'N/x'"] {
            let run = shell.run(&format!("{command} {}", arguments.replace('N', name)));
            assert!(
                run.status == 1 && run.err.contains(shown) && !run.err.contains('\x1b'),
                "{run:?}"
            );
        }
    }
    let run = Shell::new()
        .with("in", COMMANDS[1].1)
        .run(&format!("ryacc in -o '{name}' --html='{name}'"));
    assert_eq!(run.err, format!("error: two outputs would both be written to {shown}\n"));
}

#[test]
#[ignore = "needs script, of util-linux"]
fn a_terminal_gets_colour_unless_it_is_declined() {
    let shell = Shell::new().with("bad", "@");
    for (command, _) in COMMANDS {
        for arguments in ["bad", "--wrong", "--help"] {
            let is_coloured = |setting: &str, flag: &str| {
                let call = format!("script -qc '{command} {flag} {arguments}' /dev/null");
                shell
                    .output(&format!("env -u NO_COLOR -u CLICOLOR TERM=xterm {setting} {call}"))
                    .contains('\x1b')
            };
            let settings = [("", ""), ("NO_COLOR=", ""), ("NO_COLOR=1", ""), ("", "--color=never")];
            let seen = settings.map(|(setting, flag)| is_coloured(setting, flag));
            assert_eq!(seen, [true, true, false, false], "{command} {arguments}");
        }
    }
}
