use super::*;

fn shell(script: &str) -> Job<'static> {
    Job {
        environment: &[],
        program: Path::new("sh"),
        arguments: vec!["-c".into(), script.into()],
        input: None,
        directory: None,
        time: Duration::from_secs(120),
        memory_bytes: 1 << 30,
        output_bytes: 8 << 20,
    }
}

#[test]
fn gives_both_streams_and_the_exit_code() {
    let finished = run(&shell("echo out; echo err >&2; exit 3")).unwrap();
    assert_eq!((finished.end, &*finished.stdout, &*finished.stderr), (End::Exit(3), &b"out\n"[..], &b"err\n"[..]));
}

#[test]
fn input_larger_than_a_pipe_does_not_deadlock() {
    let input = vec![b'x'; 4 << 20];
    assert!(run(&Job { input: Some(&input), ..shell("cat") }).unwrap().stdout == input);
}

#[test]
fn arguments_are_not_read_by_a_shell() {
    let arguments = vec!["%s".into(), "$(echo a) *; 'b".into()];
    let finished = run(&Job { program: Path::new("printf"), arguments, ..shell("") }).unwrap();
    assert_eq!(finished.stdout, b"$(echo a) *; 'b");
}

#[test]
fn a_missing_program_is_an_error() {
    let error = run(&Job { program: Path::new("/no/such/program"), ..shell("") }).err();
    assert_eq!(error.map(|error| error.kind()), Some(io::ErrorKind::NotFound));
}

#[test]
fn reports_a_signal() {
    assert_eq!(run(&shell("kill -s ABRT $$")).unwrap().end, End::Signal(libc::SIGABRT));
}

#[test]
fn stops_at_the_time_limit() {
    let job = Job { time: Duration::from_millis(50), ..shell("while :; do :; done") };
    assert_eq!(run(&job).unwrap().end, End::OutOfTime);
}

#[test]
fn stops_at_the_output_limit_and_not_before() {
    let flood = run(&Job { output_bytes: 4, ..shell("yes") }).unwrap();
    assert_eq!((flood.end, &*flood.stdout), (End::TooMuchOutput, &b"y\ny\n"[..]));
    assert_eq!(run(&Job { output_bytes: 4, ..shell("echo abc") }).unwrap().end, End::Exit(0));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_is_bounded() {
    let allocate = || shell("dd if=/dev/zero of=/dev/null bs=64M count=1");
    assert_eq!(run(&allocate()).unwrap().end, End::Exit(0));
    assert_ne!(run(&Job { memory_bytes: 16 << 20, ..allocate() }).unwrap().end, End::Exit(0));
}
