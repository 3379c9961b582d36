// Compiled once by the build, so that the code cache holds the parts of the compiler that most programs need.
#![feature(specialization)]
use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Circle(f64),
    Rectangle { width: u32, height: u32 },
}

trait Describe {
    fn describe(&self) -> String;
}

impl<T> Describe for T {
    default fn describe(&self) -> String {
        "something".to_string()
    }
}

impl<T: fmt::Debug> Describe for Vec<T> {
    fn describe(&self) -> String {
        format!("{:?} and {} more", self.first(), self.len() - 1)
    }
}

const SIDE: u32 = 2 * 3;

fn area(shape: &Shape) -> Option<u64> {
    match shape {
        Shape::Circle(radius) if *radius > 0.0 => Some((radius * radius * 3.0) as u64),
        Shape::Rectangle { width, height } => Some(u64::from(width.checked_mul(*height)?)),
        _ => None,
    }
}

fn main() {
    let mut shapes = vec![Shape::Circle(1.5)];
    shapes.extend((1..4).map(|height| Shape::Rectangle { width: SIDE, height }));
    let mut counts: HashMap<u64, usize> = HashMap::new();
    for area in shapes.iter().filter_map(area) {
        *counts.entry(area).or_insert(0) += 1;
    }
    let boxed: Box<dyn Describe> = Box::new(shapes.clone());
    assert!(shapes.contains(&Shape::Circle(1.5)));
    println!("{} {}", (*boxed).describe(), counts.len());
}
