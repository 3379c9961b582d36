//! Runs `#[test]` functions, and reports as libtest does.

use crate::panic::{catch_unwind, message_of};
use crate::process::{exit, ExitCode, Termination};
use crate::time::Instant;
use crate::{env, io, thread};

/// One `#[test]` function. The texts are those of its attributes, and empty where an attribute has none.
pub struct Test {
    pub name: &'static str,
    pub ignore: Option<&'static str>,
    pub should_panic: Option<&'static str>,
    pub run: fn() -> bool,
}

/// Whether what a test returned counts as success.
pub fn report<T: Termination>(result: T) -> bool {
    result.report() == ExitCode::SUCCESS
}

/// Runs the tests that the program's arguments select, and exits with 101 if any fails.
pub fn run(tests: &[Test]) {
    let options = Options::parse();
    let mut selected: Vec<&Test> = tests.iter().filter(|test| options.selects(test)).collect();
    selected.sort_by_key(|test| test.name);
    if options.list {
        selected.iter().for_each(|test| println!("{}: test", test.name));
        return println!("\n{}, 0 benchmarks", count(selected.len()));
    }

    println!("\nrunning {}", count(selected.len()));
    let start = Instant::now();
    let (mut passed, mut failed) = (Vec::new(), Vec::new());
    for test in &selected {
        print!("test {}{} ... ", test.name, if test.should_panic.is_some() { " - should panic" } else { "" });
        if let (Some(reason), false) = (test.ignore, options.ignored || options.include_ignored) {
            println!("ignored{}{reason}", if reason.is_empty() { "" } else { ", " });
            continue;
        }
        let (has_passed, output) = run_one(test, !options.no_capture);
        println!("{}", if has_passed { "ok" } else { "FAILED" });
        if has_passed { &mut passed } else { &mut failed }.push((test.name, output));
    }

    if options.show_output {
        print_section("successes", &passed);
    }
    if !failed.is_empty() {
        print_section("failures", &failed);
    }
    println!(
        "\ntest result: {}. {} passed; {} failed; {} ignored; 0 measured; {} filtered out; finished in {:.2}s\n",
        if failed.is_empty() { "ok" } else { "FAILED" },
        passed.len(),
        failed.len(),
        selected.len() - passed.len() - failed.len(),
        tests.len() - selected.len(),
        start.elapsed().as_secs_f64(),
    );
    if !failed.is_empty() {
        exit(101);
    }
}

/// Whether the test passed, and what it printed.
fn run_one(test: &Test, captures: bool) -> (bool, String) {
    io::flush_stdout();
    thread::rename(test.name);
    let (result, mut output) = io::capture(captures, || {
        let result = catch_unwind(test.run);
        thread::drop_locals();
        result
    });
    thread::rename("main");
    let fault = match (result, test.should_panic) {
        (Ok(has_passed), None) => return (has_passed, output),
        (Err(_), None) => return (false, output),
        (Ok(_), Some(_)) => "test did not panic as expected".to_string(),
        (Err(payload), Some(expected)) => match message_of(&*payload) {
            message if message.unwrap_or("").contains(expected) => return (true, output),
            Some(message) => format!(
                "panic did not contain expected string\n      panic message: {message:?}\n \
                 expected substring: {expected:?}"
            ),
            None => format!(
                "expected panic with string value,\n found non-string value\n \
                 expected substring: {expected:?}"
            ),
        },
    };
    output += &format!("note: {fault}");
    (false, output)
}

fn print_section(title: &str, tests: &[(&str, String)]) {
    println!("\n{title}:");
    let printing = || tests.iter().filter(|(_, output)| !output.is_empty());
    if printing().next().is_some() {
        println!();
    }
    printing().for_each(|(name, output)| println!("---- {name} stdout ----\n{output}"));
    println!("\n{title}:");
    tests.iter().for_each(|(name, _)| println!("    {name}"));
}

fn count(tests: usize) -> String {
    format!("{tests} test{}", if tests == 1 { "" } else { "s" })
}

#[derive(Default)]
struct Options {
    filters: Vec<String>,
    skips: Vec<String>,
    exact: bool,
    ignored: bool,
    include_ignored: bool,
    no_capture: bool,
    show_output: bool,
    list: bool,
}

impl Options {
    fn parse() -> Options {
        let mut options = Options::default();
        let mut arguments = env::args().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--exact" => options.exact = true,
                "--ignored" => options.ignored = true,
                "--include-ignored" => options.include_ignored = true,
                "--nocapture" | "--no-capture" => options.no_capture = true,
                "--show-output" => options.show_output = true,
                "--list" => options.list = true,
                "--skip" => options.skips.extend(arguments.next()),
                "--test-threads" => drop(arguments.next()),
                other if other.starts_with("--test-threads=") => {}
                other if other.starts_with('-') => {
                    eprintln!("error: Unrecognized option: '{}'", other.trim_start_matches('-'));
                    exit(101);
                }
                _ => options.filters.push(argument),
            }
        }
        options
    }

    fn selects(&self, test: &Test) -> bool {
        let matches = |filter: &String| if self.exact { test.name == filter } else { test.name.contains(filter) };
        (self.filters.is_empty() || self.filters.iter().any(matches))
            && !self.skips.iter().any(matches)
            && (!self.ignored || test.ignore.is_some())
    }
}
