enum Shape { Dot, Line(u32), Box { width: u32, height: u32 } }

fn area(shape: &Shape) -> u32 {
    match shape {
        Shape::Dot | Shape::Line(_) => 0,
        Shape::Box { width, height } => width * height,
    }
}

fn main() {
    let mut shapes = [Shape::Dot, Shape::Line(1), Shape::Box { width: 2, height: 3 }];
    if let [.., Shape::Box { width, .. }] = &mut shapes { *width += 1; }
    println!("{}", shapes.iter().map(area).sum::<u32>()); //> 9

    let &(ref name, mut count) = &(String::from("n"), 1);
    count += 1;
    println!("{} {}", name, count); //> n 2

    let [head, rest @ ..] = [1, 2, 3];
    let [second, third] = rest;
    println!("{}", head + second + third); //> 6

    match &b"ab"[..] {
        b"ab" => println!("bytes"), //> bytes
        _ => println!("other"),
    }
    let Shape::Line(length @ 1..=9) = &shapes[1] else { return };
    println!("{}", length); //> 1
}
