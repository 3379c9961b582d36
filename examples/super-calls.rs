// Each more specific validator adds its own checks to those of the impl above it.
#![feature(specialization, specialization_super)]

trait Validate {
    fn problems(&self) -> Vec<String>;
}

impl<T> Validate for [T] {
    default fn problems(&self) -> Vec<String> {
        if self.is_empty() { vec!["it is empty".into()] } else { Vec::new() }
    }
}

impl<T: PartialOrd> Validate for [T] {
    default fn problems(&self) -> Vec<String> {
        let mut found = Super::problems(self);
        found.extend(self.windows(2).position(|pair| pair[0] > pair[1]).map(|at| format!("it descends after item {at}")));
        found
    }
}

impl Validate for [f64] {
    fn problems(&self) -> Vec<String> {
        let mut found = Super::problems(self);
        found.extend(self.iter().position(|value| value.is_nan()).map(|at| format!("item {at} is not a number")));
        found
    }
}

struct Sensor;

fn main() {
    let sensors: &[Sensor] = &[];
    println!("{:?}", sensors.problems());
    println!("{:?}", [1, 3, 2].problems());
    println!("{:?}", [2.0, 1.0, f64::NAN].problems());
}

// Output:
//> ["it is empty"]
//> ["it descends after item 1"]
//> ["it descends after item 0", "item 2 is not a number"]
