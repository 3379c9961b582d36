struct Point {
    x: u8,
}
enum Shape {
    Circle(u8),
}
static COUNT: u8 = 0;
trait Draw {
    fn draw(&self);
}

impl Point for u8 {} //~ E0404
impl Paint for u8 {} //~ E0405
impl Draw for Point {
    fn draw(&self) {
        x; //~ E0425
    }
    fn erase() {} //~ E0407
}

fn outer<T>(n: usize) {
    fn inner(_: T) {} //~ E0401
    fn capture() -> usize {
        n //~ E0434
    }
    let _ = [0; n]; //~ E0435
    let _: [u8; size_of::<T>()]; //~ ERROR may not be used in const operations
}

fn patterns(shape: Shape, pair: (u8, u8)) {
    let Shape::Circle = shape; //~ E0532
    let COUNT = 1; //~ E0530
    let (a, a) = pair; //~ E0416
    let ((b, 0) | (_, _)) = pair; //~ E0408
}

fn main() {
    let _ = Point; //~ E0423
    let _: Shape::Circle; //~ E0573
    let _ = HashMap::new(); //~ E0433
    let _ = <u8 as Draw>::paint; //~ E0576
    self; //~ E0424
}
